/* How large an area looks, and where its border runs. Everything is in map units. */
#pragma once

#include "data/geo/areas.h"

/* The side of a square that covers as much as the area's largest part, without its holes. */
double area_size(const Area *area);

/* The point of the largest part that lies furthest in a direction. */
Point area_furthest_point(const Area *area, Point direction);

double point_distance_to_segment(Point p, Point a, Point b);

/* 0 inside the area, and otherwise the distance to its nearest border. */
double area_distance_to(const Area *area, Point point);
