#include "support/base.h"

#include "base/maths.h"
#include "data/geo/gdal.h"
#include "vis/terrain/study/georeference.h"

#include <ogr_srs_api.h>

#define HEADER "ncols 3\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 10\n"

static Elevation elevation_of(const char *path, const char *crs) {
    Elevation elevation;
    assert_ok(elevation_read(&(ElevationDesc){path, false, crs, 1, NAN}, arena, &elevation, error));
    return elevation;
}

/* Each cell holds its column plus 1000 times its row. */
static const char *tiff(const char *name, int width, int height, int bands, double *transform) {
    OGRSpatialReferenceH system = gdal_system_named("EPSG:32610", error);
    GDALDatasetH file = GDALCreate(GDALGetDriverByName("GTiff"), scratch_path(name), width, height,
                                   bands, GDT_Float32, NULL);
    if (transform)
        GDALSetGeoTransform(file, transform);
    GDALSetSpatialRef(file, system);
    float *cells = ARENA_NEW(arena, float, (size_t)width *(size_t)height);
    for (int row = 0; row < height; row++)
        for (int column = 0; column < width; column++)
            cells[row * width + column] = (float)(column + 1000 * row);
    assert_int_equal(GDALRasterIO(GDALGetRasterBand(file, 1), GF_Write, 0, 0, width, height, cells,
                                  width, height, GDT_Float32, 0, 0),
                     CE_None);
    GDALClose(file);
    OSRRelease(system);
    return scratch_path(name);
}

static double north_up[] = {500000, 2, 0, 4000000, 0, -2};

TEST(an_ascii_grid_gives_its_facts_and_holes) {
    const char *path = scratch_file("a.asc", HEADER "NODATA_value -9999\n1 2.5 -9999\n-4 5 6\n");
    RasterFacts facts;
    assert_ok(raster_read_facts(path, (TableNotes){0}, &facts, error));
    assert_true(facts.width == 3 && facts.height == 2 && facts.no_data == 1);
    assert_true(facts.cell.x == 10 && facts.cell.y == 10 && !*facts.crs);
    assert_true(facts.low.x == 100 && facts.low.y == 200 && facts.high.x == 130 &&
                facts.high.y == 220);
    assert_true(facts.least == -4 && facts.greatest == 6);
    Elevation feet;
    assert_ok(elevation_read(&(ElevationDesc){path, .unit_m = 0.3048, .no_data = 5}, arena, &feet,
                             error));
    const float *cells = feet.heights.cells;
    assert_near(cells[1], 0.762, 1e-6);
    assert_true(isnan(cells[2]) && isnan(cells[4]) && cells[3] < 0);
}

TEST(a_prj_beside_a_grid_is_read_unless_a_system_is_given) {
    const char *path = scratch_file("b.asc", HEADER "1 2 3\n4 5 6\n");
    scratch_file("b.prj", SRS_WKT_WGS84_LAT_LONG);
    assert_string_equal(elevation_of(path, NULL).facts.crs, "WGS 84");
    assert_contains(elevation_of(path, "EPSG:27700").facts.crs, "British National Grid");
    assert_null(elevation_of(path, "none").wkt);
}

TEST(a_raster_stored_south_first_comes_out_north_up) {
    const char *path = tiff("d.tif", 3, 2, 1, (double[]){500000, 2, 0, 4000000, 0, 2});
    Elevation elevation = elevation_of(path, NULL);
    assert_near(((float *)elevation.heights.cells)[0], 1000, 0);
    assert_near(elevation.facts.high.y, 4000004, 0);
}

TEST(a_large_raster_is_averaged_down) {
    Raster kept = elevation_of(tiff("e.tif", 8192, 4, 1, north_up), NULL).heights;
    assert_true(kept.width == 4096 && kept.height == 2);
    assert_near(((float *)kept.cells)[4096 + 10], 20.5 + 2500, 0);
}

TEST(what_is_no_elevation_model_is_refused_with_the_cause) {
    const char *const cases[][2] = {
        {scratch_file("f.asc", "ncols 16385\nnrows 9\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n"),
         "f.asc: it has 16385 by 9 cells, and a side may have 16384"},
        {scratch_file("g.asc", HEADER "1 2 3\n4\n"), "g.asc: it is damaged at row 2 of 2"},
        {scratch_file("h.asc", HEADER "NODATA_value 0\n0 0 0\n0 0 0\n"), "none of its cells"},
        {scratch_file("i.vrt", "<VRTDataset rasterXSize=\"2\" rasterYSize=\"2\">"
                               "<VRTRasterBand band=\"1\"/></VRTDataset>"),
         "cannot be read as a raster"},
        {scratch_file("n.asc", HEADER "1 2 3\r\n4 NA 6\n"), "n.asc:7:3: `NA` is not a number"},
        {scratch_file("o.asc", HEADER "1 2,5 nan\n4 5 1 200\n"),
         "o.asc:7:7: there are more than 3 by 2 cells"},
        {tiff("j.tif", 3, 2, 3, north_up), "it has 3 bands"},
        {tiff("k.tif", 3, 2, 1, NULL), "does not say where it lies"},
        {tiff("l.tif", 3, 2, 1, (double[]){0, 2, 1, 0, 1, -2}), "do not run from west to east"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(elevation_read(&(ElevationDesc){cases[i][0], .unit_m = 1, .no_data = NAN},
                                      arena, &(Elevation){0}, error),
                       cases[i][1]);
}

/* At 60 degrees north, Mercator doubles lengths; the ellipsoid adds a quarter of a percent. */
TEST(the_ground_has_its_true_size_whatever_the_projection) {
    Elevation elevation = elevation_of(
        scratch_file("m.asc",
                     "ncols 2\nnrows 1\nxllcorner -1000\nyllcorner 8399238\ncellsize 1000\n1 2\n"),
        "EPSG:3857");
    TerrainGeoreference georeference;
    assert_ok(terrain_georeference_make(&elevation, &georeference, error));
    assert_near(georeference.side_m, 1000 / sqrt(1 - 0.00669438 * 0.75), 0.01);
    assert_near(georeference.size.y, 0.5, 0.002);
    Point places[] = {{0, 60}, {500 / 6378137.0 * 180 / PI, 60}};
    assert_ok(terrain_place_points(&georeference, "EPSG:4326", "p.csv", places, 2, error));
    assert_near(hypot(places[0].x, places[0].y), 0, 1e-4);
    assert_near(places[1].x, 0.25, 1e-9);
}
