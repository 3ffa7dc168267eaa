#include "support/base.h"

#include "data/geo/elevation.h"
#include "data/geo/gdal.h"

#include <cpl_conv.h>
#include <ogr_srs_api.h>

static RasterFacts facts;
static const char *notes;

static bool reads_in_unit(const char *name, double unit_m) {
    Names lines = {0};
    Elevation elevation = {0};
    ElevationDesc desc = {.path = scratch_path(name),
                          .unit_m = unit_m,
                          .no_data = NAN,
                          .notes = {.lines = &lines, .arena = arena}};
    bool ok = elevation_read(&desc, arena, &elevation, error);
    facts = elevation.facts;
    notes = names_join(lines, arena);
    return ok;
}

static bool reads(const char *name) {
    return reads_in_unit(name, 0);
}

static void fill(GDALRasterBandH band, double *cells) {
    assert_int_equal(GDALRasterIO(band, GF_Write, 0, 0, 2, 2, cells, 2, 2, GDT_Float64, 0, 0),
                     CE_None);
}

/* Its cells are -9999, 100, 200 and 300. `crs` may be NULL. Close it. */
static GDALDatasetH tiff(const char *name, int bands, const char *crs) {
    OSRRelease(gdal_system_named("EPSG:4326", error));
    GDALDatasetH file =
        GDALCreate(GDALGetDriverByName("GTiff"), scratch_path(name), 2, 2, bands, GDT_Float32,
                   bands > 1 ? (char *[]){(char[]){"ALPHA=YES"}, NULL} : NULL);
    if (crs) {
        OGRSpatialReferenceH system = OSRNewSpatialReference(NULL);
        OSRSetFromUserInput(system, crs);
        GDALSetSpatialRef(file, system);
        OSRRelease(system);
        GDALSetGeoTransform(file, (double[]){500000, 30, 0, 5000000, 0, -30});
    }
    fill(GDALGetRasterBand(file, 1), (double[]){-9999, 100, 200, 300});
    return file;
}

static void assert_one_hole(void) {
    assert_int_equal(facts.no_data, 1);
    assert_near(facts.least, 100, 0);
}

TEST(a_mask_makes_holes_wherever_it_is_kept) {
    static const char *const names[] = {"inside.tif", "beside.tif", "alpha.tif"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        CPLSetConfigOption("GDAL_TIFF_INTERNAL_MASK", i == 0 ? "YES" : "NO");
        GDALDatasetH file = tiff(names[i], i == 2 ? 2 : 1, "EPSG:32632");
        if (i < 2)
            GDALCreateDatasetMaskBand(file, GMF_PER_DATASET);
        fill(i < 2 ? GDALGetMaskBand(GDALGetRasterBand(file, 1)) : GDALGetRasterBand(file, 2),
             (double[]){0, 255, 255, 255});
        GDALClose(file);
        assert_ok(reads(names[i]));
        assert_one_hole();
        assert_contains(notes, "the cells that its mask hides are holes");
    }
}

TEST(a_side_file_cannot_bring_in_another_file) {
    GDALClose(tiff("other.tif", 1, "EPSG:32632"));
    GDALClose(tiff("named.tif", 1, "EPSG:32632"));
    scratch_file("other.wkt", SRS_WKT_WGS84_LAT_LONG);
    scratch_file("named.tif.aux.xml", text_format(arena, "<PAMDataset><SRS>%s</SRS></PAMDataset>",
                                                  scratch_path("other.wkt")));
    assert_ok(reads("named.tif"));
    assert_contains(facts.crs, "UTM zone 32N");
    assert_contains(notes, "its coordinate system cannot be read");
    scratch_file("named.tif.msk",
                 "<VRTDataset rasterXSize=\"2\" rasterYSize=\"2\"><VRTRasterBand band=\"1\">"
                 "<SimpleSource><SourceFilename relativeToVRT=\"1\">other.tif</SourceFilename>"
                 "</SimpleSource></VRTRasterBand></VRTDataset>");
    assert_refused(reads("named.tif"), "its mask, named.tif.msk, is not a TIFF");
}

TEST(a_plain_tiff_is_placed_by_its_side_files) {
    GDALClose(tiff("plain.tif", 1, NULL));
    scratch_file("plain.tfw", "0.01\n0\n0\n-0.01\n8.005\n60.015\n");
    scratch_file("plain.PRJ", SRS_WKT_WGS84_LAT_LONG "\r\n");
    assert_ok(reads("plain.tif"));
    assert_string_equal(facts.crs, "WGS 84");
    assert_near(facts.low.x, 8, 1e-12);
    assert_contains(notes, "If that marks holes, set `no_data: -9999`");
    GDALClose(tiff("aux.tif", 1, NULL));
    scratch_file("aux.tif.aux.xml",
                 "<?xml version=\"1.0\"?><PAMDataset><SRS>" SRS_WKT_WGS84_LAT_LONG "</SRS>"
                 "<GeoTransform> 8.0e+00, 0.5, 0, 60, 0, -0.5</GeoTransform>"
                 "<PAMRasterBand band=\"1\"><NoDataValue>-9.999E+03</NoDataValue>"
                 "<Scale>0.5</Scale><Offset>50</Offset></PAMRasterBand></PAMDataset>");
    assert_ok(reads("aux.tif"));
    assert_one_hole();
    assert_true(facts.greatest == 200 && facts.low.y == 59 && text_equal(facts.crs, "WGS 84"));
}

TEST(side_files_are_found_inside_a_zip_file_too) {
    GDALClose(tiff("z.tif", 1, "EPSG:32632"));
    const char *aux = scratch_file("z.xml", "<PAMDataset><PAMRasterBand band=\"1\"><NoDataValue>"
                                            "-9999</NoDataValue></PAMRasterBand></PAMDataset>");
    const char *zip = text_format(arena, "/vsizip/%s", scratch_path("dem.zip"));
    CPLCopyFile(text_format(arena, "%s/a/dem.tif", zip), scratch_path("z.tif"));
    CPLCopyFile(text_format(arena, "%s/a/dem.tif.aux.xml", zip), aux);
    assert_ok(reads("dem.zip"));
    assert_one_hole();
}

TEST(nan_is_a_hole_among_whole_numbers) {
    static const char *const cases[][2] = {{"NODATA_value nan\n", "nan"},
                                           {"NODATA_value -9999\n", "NaN"},
                                           {"", "NAN"},
                                           {"", "-nan"},
                                           {"", "null"}};
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        const char *hole = cases[i / 2][1];
        scratch_file("n.asc",
                     text_format(arena,
                                 "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n%s"
                                 "%s %s\n200 300\n",
                                 cases[i / 2][0], i % 2 ? hole : "100", i % 2 ? "100" : hole));
        assert_ok(reads("n.asc"));
        assert_one_hole();
    }
}

TEST(heights_in_feet_are_converted_once) {
    GDALClose(tiff("survey.tif", 1, "EPSG:26910+6360"));
    assert_ok(reads("survey.tif"));
    assert_near(facts.greatest, 300 * 1200.0 / 3937, 1e-9);
    assert_contains(notes, "converted to metres");
    assert_ok(reads_in_unit("survey.tif", 0.3048));
    assert_near(facts.greatest, 91.44, 1e-9);
    assert_ok(reads_in_unit("survey.tif", 1));
    assert_contains(notes, "but `elevation_unit_m` is 1");
    GDALDatasetH file = tiff("feet.tif", 1, "EPSG:32632");
    GDALSetRasterUnitType(GDALGetRasterBand(file, 1), "ft");
    GDALClose(file);
    assert_ok(reads("feet.tif"));
    assert_near(facts.greatest, 91.44, 1e-9);
    GDALClose(tiff("state.tif", 1, "EPSG:2227"));
    assert_ok(reads("state.tif"));
    assert_near(facts.greatest, 300, 0);
    assert_contains(notes, "its coordinates are in feet, but its heights have no unit");
}
