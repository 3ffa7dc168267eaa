/* What the hands are about to do, and the rows that are singled out. */
#include "vis/imaxes/dress.h"

#include "vis/draw/theme.h"

static const float idle_beam_m = 0.4F;

static void add_ring(Dress *dress, Vec3 point, Colour colour) {
    static const float ring_m = 0.014F;
    dress->over.plane = pose_facing(point, dress->viewer);
    dress->over.plane.position = pose_point(dress->over.plane, xyz(0, 0, ring_m / 2));
    sketch_box(&dress->over, box_around(0, 0, ring_m, ring_m), ring_m / 2, 0.002F, colour);
}

static void add_row(Dress *dress, const Workspace *workspace, const Sieve *sieve, size_t position,
                    Colour colour) {
    const Plots *plots = &workspace->plots;
    const Cells *cells = workspace->cells;
    if (position >= cells->rows)
        return;
    AxisSet hidden = sieve_hidden(sieve, cells, position);
    for (const Facet *facet = plots->facets; facet < plots->facets + plots->facet_count; facet++)
        if (!(facet_axes(facet) & hidden))
            add_ring(dress, sieve_point(sieve, cells, facet, position), colour);
    FOR_AXES(i, plots->lone & ~hidden) {
        Facet facet = facet_of_axis(workspace->sticks, i);
        add_ring(dress, sieve_point(sieve, cells, &facet, position), colour);
    }
    for (const Link *link = plots->links; link < plots->links + plots->link_count; link++)
        if (!((facet_axes(&link->ends[0]) | facet_axes(&link->ends[1])) & hidden))
            sketch_line(&dress->over, sieve_point(sieve, cells, &link->ends[0], position),
                        sieve_point(sieve, cells, &link->ends[1], position), 0.0022F, colour);
}

static void add_beam(Dress *dress, const Grip *grip, const Picking *picking, Hand hand) {
    const Reach *reach = &grip->reach;
    Vec3 aim = grip->input.aim.pose.position;
    if (picking->pointed[hand] != NOT_FOUND)
        annotate_beam(&dress->over, &grip->input, glms_vec3_distance(aim, picking->points[hand]));
    else if (!reach->by_ray || grip->holding)
        return;
    else if (reach->kind != REACH_NOTHING)
        annotate_beam(&dress->over, &grip->input, glms_vec3_distance(aim, reach->point));
    else if (picking->response || reach->near != NOT_FOUND)
        annotate_beam(&dress->over, &grip->input, idle_beam_m);
}

/* A shelved axis lights up, and follows the hand until it is cloned. */
static void add_pull(Dress *dress, const Workspace *workspace, const Grip *grip) {
    Stick stick = workspace->sticks[grip->reach.axis];
    Vec3 pulled = grip->holding ? grip_travel(grip) : (Vec3){0};
    stick = (Stick){glms_vec3_add(stick.start, pulled), glms_vec3_add(stick.end, pulled)};
    dress_rod(&dress->under, stick, 0.0034F, rgb(THEME_ACCENT));
    if (axis_count(workspace->present) == MAX_AXES)
        annotate_tag(&dress->over,
                     graphics_say(dress->over.quads.graphics, imaxes_phrases[PHRASE_FULL]),
                     stick.end, dress->viewer);
}

void dress_hands(Dress *dress, const Workspace *workspace, const Sieve *sieve,
                 const Handling *handling, const Picking *picking) {
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        add_beam(dress, &handling->grips[hand], picking, hand);
        add_row(dress, workspace, sieve, picking->pointed[hand], rgb(THEME_TEXT));
        if (handling->grips[hand].reach.kind == REACH_SHELF)
            add_pull(dress, workspace, &handling->grips[hand]);
    }
    add_row(dress, workspace, sieve, picking->picked, rgb(FILTER_COLOUR));
    add_row(dress, workspace, sieve, picking->truth, rgb(THEME_RIGHT));
}
