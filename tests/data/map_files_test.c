#include "support/data.h"

#include "data/geo/gdal.h"

#include <cpl_conv.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

static MapData map;
static const char *notes;

static bool loads(MapDataDesc desc) {
    return map_loads(desc, &map, &notes);
}

static const char *listed(bool names) {
    Names texts = {0};
    for (size_t i = 0; i < map.areas.count; i++)
        names_add(&texts, arena, names ? map.areas.items[i].name : map.areas.items[i].id);
    return names_join(texts, arena);
}

static MapDataDesc without_id(const char *path) {
    MapDataDesc desc = dataset_in(path);
    desc.features.id = NULL;
    return desc;
}

#define AREA(id, name, value) "'properties':{'id':" id ",'name':'" name "','v':" value "}"
#define OWN_ID(id, value) "'id':" id ",'properties':{'v':" value "}"

TEST(a_features_own_id_is_its_id_and_its_position_never_is) {
    assert_ok(loads(dataset_in(FEATURES(OWN_ID("30", "1"), OWN_ID("0", "2"), OWN_ID("'x'", "3"),
                                        "'properties':{'v':4}", OWN_ID("9007199254740993", "5")))));
    assert_string_equal(listed(false), "30, 0, x, area-4, 9007199254740993");
    MapDataDesc desc = without_id(
        FEATURES("'properties':{'v':1}", "'properties':{'v':2}", "'properties':{'v':3}"));
    assert_ok(loads(desc));
    assert_contains(notes, "3 areas without an id got these: area-1, area-2, area-3");
    desc.values.table.path = scratch_file("v.csv", "id,v\n0,1\n1,2\n2,3\n3,4\n");
    assert_refused(loads(desc), "the areas have no attribute `id` to match them with");
}

TEST(ids_that_look_like_dates_stay_as_they_are_written) {
    assert_ok(
        loads(dataset_in(FEATURES(AREA("'01-02-03'", "a", "1"), AREA("'2020-01-05'", "b", "2"),
                                  AREA("'01-02-04'", "c", "3")))));
    assert_string_equal(listed(false), "01-02-03, 2020-01-05, 01-02-04");
    Text json = text_start(arena);
    text_add(&json, "{\"type\":\"Topology\",\"arcs\":[[[0,0],[1,0],[1,1],[0,0]],[[2,0],[3,0],[3,1],"
                    "[2,0]],[[4,0],[5,0],[5,1],[4,0]]],\"objects\":{\"m\":{\"type\":"
                    "\"GeometryCollection\",\"geometries\":[");
    for (int i = 0; i < 3; i++)
        text_add(&json,
                 "%s{\"type\":\"Polygon\",\"arcs\":[[%d]],\"properties\":{\"k\":\"01-02-0%d\","
                 "\"v\":%d}}",
                 i ? "," : "", i, i + 1, i);
    text_add(&json, "]}}}");
    MapDataDesc desc = dataset_in(scratch_file("t.json", json.chars));
    desc.features.id = "k";
    assert_ok(loads(desc));
    assert_string_equal(listed(false), "01-02-01, 01-02-02, 01-02-03");
}

TEST(parts_that_share_an_id_become_one_area_without_a_border_inside) {
    assert_ok(loads(
        dataset_in(FEATURES(AREA("'C'", "c", "5"), AREA("'C'", "c", "null"), AREA("'A'", "a", "1"),
                            AREA("'B'", "b", "2"), AREA("'C'", "c", "5")))));
    assert_string_equal(listed(false), "C, A, B");
    assert_contains(notes, "merged the parts that share an id: C (3 parts)");
    assert_int_equal(map.areas.items[0].ring_count, 2);
    assert_int_equal(map.areas.items[0].neighbour_count, 2);
    assert_near(map.areas.items[0].area_km2 / map.areas.items[1].area_km2, 3, 1e-6);
}

TEST(different_areas_that_share_an_id_are_not_merged_unasked) {
    MapDataDesc desc = dataset_in(FEATURES(AREA("1", "a", "1"), AREA("1", "b", "1"),
                                           AREA("2", "c", "2"), AREA("3", "d", "3")));
    assert_refused(loads(desc), "two areas have the id `1`, but their `name` is `a` and `b`");
    desc.merge_parts = true;
    assert_ok(loads(desc));
    assert_int_equal(map.areas.count, 3);
    desc.files.items[0] = FEATURES(AREA("1", "a", "1"), AREA("1", "a", "7"));
    assert_refused(loads(desc), "and the values 1 and 7");
    desc = dataset_in(FEATURES(AREA("1", "Union", "1"), AREA("2", "Union", "1")));
    desc.features.id = "name";
    assert_refused(loads(desc), "two areas have the id `Union`, but their `id` is `1` and `2`");
}

TEST(an_area_without_an_id_is_known_by_its_name) {
    MapDataDesc desc =
        dataset_in(FEATURES(AREA("'A'", "a", "1"), AREA("null", "Disputed", "null"),
                            AREA("'-99'", "France", "2"), AREA("'-99'", "Norway", "3")));
    assert_refused(loads(desc), "1 of 4 areas have no value in v: Disputed");
    names_add(&desc.exclude, arena, "Disputed");
    assert_ok(loads(desc));
    assert_string_equal(listed(false), "A, France, Norway");
}

TEST(an_area_without_a_polygon_may_be_dropped) {
    MapDataDesc desc =
        dataset_in(FEATURES(AREA("1", "a", "1"), AREA("2", "b", "9") ",'geometry':null",
                            AREA("3", "c", "2"), AREA("4", "d", "5")));
    assert_refused(loads(desc), "area `2` has no polygon");
    desc.drop_missing = true;
    assert_ok(loads(desc));
    assert_contains(notes, "dropped 1 without a polygon: 2");
    assert_near(map.values[1], 25, 0);
}

TEST(attributes_are_read_as_a_tables_numbers_are) {
    MapDataDesc desc = dataset_in(FEATURES(AREA("1", "a", "'10%'"), AREA("2", "b", "'(X)'"),
                                           AREA("3", "c", "'20 %'"), AREA("4", "d", "'50%'")));
    desc.drop_missing = true;
    assert_ok(loads(desc));
    assert_near(map.values[1], 25, 1e-12);
    desc.files.items[0] = FEATURES(AREA("1", "a", "'10%'"), AREA("2", "b", "'0.5'"));
    assert_refused(loads(desc), "has another unit than that of area `1`");
    desc.files.items[0] = FEATURES(AREA("1", "a", "1"), AREA("2", "b", "-9999"),
                                   AREA("3", "c", "2"), AREA("4", "d", "5"));
    assert_ok(loads(desc));
    assert_contains(notes, "set `missing_values: [-9999]`");
    names_add(&desc.values.table.missing_values, arena, "-9999");
    assert_ok(loads(desc));
    assert_near(map.values[1], 25, 0);
}

/* Three squares with sides of 1, from 10, 50 to the north-east. The bytes of the names, which have
 * bars between them, are written as they are. */
static const char *written(const char *driver, const char *name, const char *wkt,
                           const char *names) {
    OSRRelease(gdal_system_named("EPSG:4326", error));
    OGRSpatialReferenceH system = wkt ? OSRNewSpatialReference(wkt) : NULL;
    GDALDatasetH file =
        GDALCreate(GDALGetDriverByName(driver), scratch_path(name), 0, 0, 0, GDT_Unknown, NULL);
    OGRLayerH layer = GDALDatasetCreateLayer(file, "m", system, wkbPolygon,
                                             (char *[]){(char[]){"ENCODING="}, NULL});
    static const char *const fields[] = {"id", "name", "v"};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        OGRFieldDefnH field = OGR_Fld_Create(fields[i], OFTString);
        OGR_L_CreateField(layer, field, TRUE);
        OGR_Fld_Destroy(field);
    }
    char *rest = text_copy(arena, names);
    for (int i = 0; i < 3; i++) {
        OGRFeatureH feature = OGR_F_Create(OGR_L_GetLayerDefn(layer));
        char *outline =
            text_format(arena, "POLYGON((%d %d,%d %d,%d %d,%d %d,%d %d))", 10 + i, 50 + i, 11 + i,
                        50 + i, 11 + i, 51 + i, 10 + i, 51 + i, 10 + i, 50 + i);
        OGRGeometryH geometry = NULL;
        OGR_G_CreateFromWkt(&outline, NULL, &geometry);
        OGR_F_SetGeometryDirectly(feature, geometry);
        OGR_F_SetFieldInteger(feature, 0, i + 1);
        OGR_F_SetFieldString(feature, 1, text_split(&rest, "|"));
        OGR_F_SetFieldInteger(feature, 2, i);
        assert_int_equal(OGR_L_CreateFeature(layer, feature), OGRERR_NONE);
        OGR_F_Destroy(feature);
    }
    GDALClose(file);
    OSRRelease(system);
    return scratch_path(name);
}

TEST(a_cartesian_file_is_drawn_as_it_is) {
    MapDataDesc desc =
        dataset_in(written("GPKG", "flat.gpkg", "LOCAL_CS[\"plan\",UNIT[\"metre\",1]]", "a|b|c"));
    assert_ok(loads(desc));
    assert_contains(notes, "its coordinates are Cartesian");
    const Area *first = map.areas.items;
    assert_true(map.areas.flat && isnan(first->lon_lat.x));
    assert_near(first->high.x - first->low.x, 1.0 / 3, 1e-12);
    assert_near(first->high.y - first->low.y, 1.0 / 3, 1e-12);
    assert_near(areas_distance_deg(first, first + 1), 100 * sqrt(2) / 3, 1e-9);
    assert_near(first->inside.y, -1.0 / 3, 1e-12);
    desc.features.flip_y = true;
    assert_ok(loads(desc));
    assert_near(map.areas.items[0].inside.y, 1.0 / 3, 1e-12);
    desc.per_km2 = true;
    assert_refused(loads(desc), "no size in square kilometres");
    assert_refused(
        features_read(&(FeaturesDesc){.path = desc.files.items[0]}, arena, &(Features){0}, error),
        "no place on the Earth");
}

TEST(a_dbf_is_read_whatever_its_cpg_says) {
    static const char polish[] = "Łódź, Białystok, Świętochłowice";
    static const char in_1250[] = "\xA3\xF3"
                                  "d\x9F|Bia\xB3ystok|\x8Cwi\xEAtoch\xB3owice";
    static const char *const cases[][4] = {
        {in_1250, "1250", polish, "WINDOWS-1250, as the file says"},
        {in_1250, "1252", polish, "which is a guess, for the file says WINDOWS-1252"},
        {in_1250, "UTF-8", polish, "which is a guess, for the file says UTF-8"},
        {"Łódź|Białystok|Świętochłowice", "ISO-8859-1", polish, "read as UTF-8"},
        {"Z\xFCrich|Gen\xE8ve|Bern", "", "Zürich, Genève, Bern", "WINDOWS-1252"},
        {"Zürich|Genève|Neuch\xC3", "UTF-8", "Zürich, Genève, Neuch", "cut short"},
        {"Zürich|Genève|Z\xFCri", "", "Zürich, Genève, Züri", "1 of its texts"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *path =
            written("ESRI Shapefile", text_format(arena, "e%zu.shp", i), NULL, cases[i][0]);
        scratch_file(text_format(arena, "e%zu.cpg", i), cases[i][1]);
        assert_ok(loads(dataset_in(path)));
        assert_string_equal(listed(true), cases[i][2]);
        assert_contains(notes, cases[i][3]);
    }
    MapDataDesc desc = dataset_in(scratch_path("e4.shp"));
    desc.features.encoding = "windows-1250";
    assert_ok(loads(desc));
    assert_string_equal(listed(true), "Zürich, Genčve, Bern");
    desc.features.encoding = "utf-8";
    assert_refused(loads(desc), "it has text that is not in UTF-8");
}

static void pack(const char *gdal_path, const char *file) {
    assert_int_equal(CPLCopyFile(gdal_path, file), 0);
}

static void zip_shapefile(const char *zip, const char *stem) {
    static const char *const endings[] = {"shp", "SHX", "dbf"};
    static const char *const on_disk[] = {"z.shp", "z.shx", "z.dbf"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        pack(text_format(arena, "/vsizip/%s/%s.%s", zip, stem, endings[i]),
             scratch_path(on_disk[i]));
}

TEST(a_map_is_found_inside_a_zip_or_gzip_file) {
    const char *zip = scratch_path("maps.zip");
    written("ESRI Shapefile", "z.shp", NULL, "a|b|c");
    zip_shapefile(zip, "gis/towns");
    zip_shapefile(zip, "__MACOSX/gis/._towns");
    pack(text_format(arena, "/vsizip/%s/about.json", zip), scratch_file("about.json", "{}"));
    assert_ok(loads(dataset_in(zip)));
    assert_contains(notes, "maps.zip: read gis/towns.shp from it");
    zip_shapefile(zip, "gis/wards");
    MapDataDesc desc = dataset_in(zip);
    assert_refused(loads(desc), "gis/towns.shp, gis/wards.shp");
    desc.features.layer = "wards";
    assert_ok(loads(desc));
    assert_ok(loads(dataset_in(scratch_path("maps.zip/wards.shp"))));
    assert_string_equal(listed(true), "a, b, c");
    pack(text_format(arena, "/vsigzip/%s", scratch_path("m.geojson.gz")), grid_file(2, 2));
    assert_ok(loads(dataset_in(scratch_path("m.geojson.gz"))));
    pack(text_format(arena, "/vsigzip/%s", scratch_path("m.shp.zip.gz")), zip);
    assert_refused(loads(dataset_in(scratch_path("m.shp.zip.gz"))), "an archive inside an archive");
}
