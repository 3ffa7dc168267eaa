#include "data/geo/elevation.h"

#include "base/text.h"
#include "data/geo/ascii_grid.h"
#include "data/geo/raster_sides.h"

#include <cpl_conv.h>
#include <math.h>
#include <ogr_srs_api.h>
#include <string.h>

/* Files often mark holes with the largest float, and do not say so. */
static const double largest_value = 1e30;

typedef struct {
    const ElevationDesc *desc;
    GDALDatasetH file;
    GDALRasterBandH band;
    RasterSides sides;
    double unit_m;
    bool south_first;
    Elevation *elevation;
    Error *error;
} RasterReader;

/* One cell of the kept raster, while the file's cells are added to it. */
typedef struct {
    double sum;
    size_t with_value, count;
} CellAverage;

static bool read_size(RasterReader *reader) {
    const char *path = reader->desc->path;
    RasterFacts *facts = &reader->elevation->facts;
    facts->width = (size_t)GDALGetRasterXSize(reader->file);
    facts->height = (size_t)GDALGetRasterYSize(reader->file);
    if (facts->width > RASTER_MAX_SIDE || facts->height > RASTER_MAX_SIDE) {
        error_in(reader->error, path, "it has %zu by %zu cells, and a side may have %d",
                 facts->width, facts->height, RASTER_MAX_SIDE);
        return error_hint(reader->error, "crop or shrink it, as with `gdal_translate -outsize`");
    }
    if (GDALGetRasterCount(reader->file) != 1 && !raster_has_alpha(reader->file)) {
        error_in(reader->error, path, "it has %d bands, and an elevation model has one",
                 GDALGetRasterCount(reader->file));
        return error_hint(reader->error, "keep the band of heights, with `gdal_translate -b`");
    }
    reader->band = GDALGetRasterBand(reader->file, 1);
    return true;
}

static bool read_place(RasterReader *reader) {
    const char *path = reader->desc->path;
    RasterFacts *facts = &reader->elevation->facts;
    const double *at = reader->sides.transform;
    if (!reader->sides.is_placed) {
        error_in(reader->error, path, "it does not say where it lies, or how large its cells are");
        return error_hint(reader->error, "export it as a GeoTIFF, or put its .tfw beside it");
    }
    Point far = {at[0] + at[1] * (double)facts->width, at[3] + at[5] * (double)facts->height};
    if (at[2] != 0 || at[4] != 0 || !(far.x > at[0]) || far.y == at[3] ||
        !(fabs(at[0]) + fabs(at[3]) + fabs(far.x) + fabs(far.y) < 1e12)) {
        error_in(reader->error, path, "its rows do not run from west to east in cells of a size");
        return error_hint(reader->error, "check its cell size, or straighten it with `gdalwarp`");
    }
    reader->south_first = at[5] > 0;
    facts->cell = (Point){at[1], fabs(at[5])};
    facts->low = (Point){at[0], fmin(at[3], far.y)};
    facts->high = (Point){far.x, fmax(at[3], far.y)};
    return true;
}

static bool read_crs(const RasterReader *reader, Arena *arena) {
    OGRSpatialReferenceH system = reader->sides.system;
    if (reader->desc->crs ? crs_is_none(reader->desc->crs) : !system)
        return true;
    system =
        reader->desc->crs ? gdal_system_named(reader->desc->crs, reader->error) : OSRClone(system);
    if (!system)
        return error_name_setting(reader->error, "crs");
    RasterFacts *facts = &reader->elevation->facts;
    char *wkt = NULL;
    OSRExportToWktEx(system, &wkt, (const char *const[]){"FORMAT=WKT2", NULL});
    reader->elevation->wkt = wkt ? text_copy(arena, wkt) : NULL;
    const char *name = OSRGetName(system);
    snprintf(facts->crs, sizeof facts->crs, "%s", name ? name : "unnamed");
    CPLFree(wkt);
    OSRRelease(system);
    return true;
}

static void choose_unit(RasterReader *reader) {
    const ElevationDesc *desc = reader->desc;
    const RasterSides *sides = &reader->sides;
    bool is_stated = sides->unit_m > 0;
    reader->unit_m = desc->unit_m > 0 ? desc->unit_m : is_stated ? sides->unit_m : 1;
    if (desc->unit_m > 0) {
        if (is_stated && fabs(desc->unit_m / sides->unit_m - 1) > 1e-3)
            table_warn(desc->notes, desc->path,
                       "it says that its heights are in %s, but `elevation_unit_m` is %g",
                       sides->unit, desc->unit_m);
    } else if (is_stated) {
        if (sides->unit_m != 1)
            table_note(desc->notes, desc->path,
                       "its heights are in %s, and are converted to metres", sides->unit);
    } else if (*sides->unit) {
        table_warn(desc->notes, desc->path,
                   "its heights are in `%s`, which is taken as metres. Set `elevation_unit_m` if "
                   "that is wrong",
                   sides->unit);
    } else if (reader->elevation->wkt) {
        OGRSpatialReferenceH system = OSRNewSpatialReference(reader->elevation->wkt);
        if (system && OSRIsProjected(system) && OSRGetLinearUnits(system, NULL) < 0.5)
            table_warn(desc->notes, desc->path,
                       "its coordinates are in feet, but its heights have no unit and are taken as "
                       "metres. For feet, set `elevation_unit_m: 0.3048`");
        OSRRelease(system);
    }
}

/* A marker written with few digits does not survive a float exactly. */
static bool is_marker(double value, double marker) {
    return fabs(value - marker) <= 1e-7 * fabs(marker) && isfinite(marker);
}

static bool read_band_row(const RasterReader *reader, GDALRasterBandH band, size_t row,
                          double *out_cells) {
    const RasterFacts *facts = &reader->elevation->facts;
    if (GDALRasterIO(band, GF_Read, 0, (int)row, (int)facts->width, 1, out_cells, (int)facts->width,
                     1, GDT_Float64, 0, 0) == CE_None)
        return true;
    error_in(reader->error, reader->desc->path, "it is damaged at row %zu of %zu: %s", row + 1,
             facts->height, CPLGetLastErrorMsg());
    return error_hint(reader->error, "download or export it again");
}

/* Counts from the north. Cells become metres, or NAN. `mask` is room for a row. */
static bool read_row(const RasterReader *reader, size_t row, double *mask, double *out_cells) {
    RasterFacts *facts = &reader->elevation->facts;
    const RasterSides *sides = &reader->sides;
    size_t in_file = reader->south_first ? facts->height - 1 - row : row;
    if (!read_band_row(reader, reader->band, in_file, out_cells) ||
        (sides->mask && !read_band_row(reader, sides->mask, in_file, mask)))
        return false;
    for (double *cell = out_cells; cell < out_cells + facts->width; cell++) {
        double value = (*cell * sides->scale + sides->offset) * reader->unit_m;
        bool hole = (sides->mask && mask[cell - out_cells] == 0) ||
                    is_marker(*cell, sides->markers[0]) || is_marker(*cell, sides->markers[1]) ||
                    is_marker(*cell, reader->desc->no_data) || !(fabs(value) < largest_value);
        *cell = hole ? NAN : value;
        facts->no_data += hole;
        facts->least = fmin(facts->least, *cell);
        facts->greatest = fmax(facts->greatest, *cell);
    }
    return true;
}

/* A kept cell is a hole if most of what it covers is. */
static void finish_row(CellAverage *averages, size_t count, float *out_cells) {
    for (size_t i = 0; i < count; i++)
        out_cells[i] = 2 * averages[i].with_value >= averages[i].count
                           ? (float)(averages[i].sum / (double)averages[i].with_value)
                           : NAN;
    memset(averages, 0, count * sizeof *averages);
}

static bool read_cells(const RasterReader *reader, Raster kept) {
    RasterFacts *facts = &reader->elevation->facts;
    facts->least = facts->greatest = NAN;
    int block[2];
    GDALGetBlockSize(reader->band, &block[0], &block[1]);
    size_t rows_cached = (size_t)(block[1] > 256 ? block[1] : 256);
    Arena scratch = {0};
    double *cells = ARENA_NEW(&scratch, double, facts->width);
    double *mask = ARENA_NEW(&scratch, double, facts->width);
    CellAverage *averages = ARENA_NEW(&scratch, CellAverage, kept.width);
    bool ok = true;
    for (size_t row = 0; ok && row < facts->height; row++) {
        if (row % rows_cached == 0) /* or GDAL would hold all that it has read */
            GDALFlushRasterCache(reader->band);
        if (row % rows_cached == 0 && reader->sides.mask)
            GDALFlushRasterCache(reader->sides.mask);
        ok = read_row(reader, row, mask, cells);
        for (size_t i = 0; kept.cells && i < facts->width; i++) {
            CellAverage *average = &averages[i * kept.width / facts->width];
            average->count++;
            average->with_value += !isnan(cells[i]);
            average->sum += isnan(cells[i]) ? 0 : cells[i];
        }
        size_t into = row * kept.height / facts->height;
        if (kept.cells && (row + 1) * kept.height / facts->height > into)
            finish_row(averages, kept.width, (float *)kept.cells + into * kept.width);
    }
    arena_clear(&scratch);
    return ok;
}

static Raster allocate_heights(const RasterFacts *facts, Arena *arena) {
    size_t longer = facts->width > facts->height ? facts->width : facts->height;
    size_t side = longer < RASTER_KEPT_SIDE ? longer : RASTER_KEPT_SIDE;
    Raster kept = {(facts->width * side + longer - 1) / longer,
                   (facts->height * side + longer - 1) / longer};
    kept.cells = ARENA_NEW(arena, float, kept.width *kept.height);
    return kept;
}

static void note_holes(const RasterReader *reader) {
    static const double usual_markers[] = {-9999, -32767, -32768, -99999, -999999};
    const RasterSides *sides = &reader->sides;
    double least = (reader->elevation->facts.least / reader->unit_m - sides->offset) / sides->scale;
    if (sides->mask)
        table_note(reader->desc->notes, reader->desc->path,
                   "the cells that its mask hides are holes");
    for (size_t i = 0; i < COUNT_OF(usual_markers); i++)
        if (is_marker(least, usual_markers[i]))
            table_warn(reader->desc->notes, reader->desc->path,
                       "its lowest height is %g. If that marks holes, set `no_data: %g`",
                       usual_markers[i], usual_markers[i]);
}

static bool read_file(const ElevationDesc *desc, bool keep, Arena *arena, Elevation *out_elevation,
                      Error *error) {
    *out_elevation = (Elevation){0};
    GeoFileDesc wanted = {
        .path = desc->path, .kind = GEO_RASTER, .bundled = desc->bundled, .notes = desc->notes};
    GeoFile file;
    if (!geo_file_open(&wanted, &file, error))
        return false;
    RasterReader reader = {
        .desc = desc, .file = file.dataset, .elevation = out_elevation, .error = error};
    bool ok = read_size(&reader) && raster_sides_read(&file, desc->notes, &reader.sides, error) &&
              read_place(&reader) && ascii_grid_check(reader.file, desc->path, error) &&
              read_crs(&reader, arena);
    if (ok)
        choose_unit(&reader);
    if (ok && keep)
        out_elevation->heights = allocate_heights(&out_elevation->facts, arena);
    ok = ok && read_cells(&reader, out_elevation->heights);
    if (ok)
        note_holes(&reader);
    raster_sides_close(&reader.sides);
    geo_file_close(&file);
    return ok;
}

bool raster_read_facts(const char *path, TableNotes notes, RasterFacts *out_facts, Error *error) {
    Arena scratch = {0};
    Elevation elevation;
    bool ok = read_file(&(ElevationDesc){.path = path, .no_data = NAN, .notes = notes}, false,
                        &scratch, &elevation, error);
    *out_facts = elevation.facts;
    arena_clear(&scratch);
    return ok;
}

bool elevation_read(const ElevationDesc *desc, Arena *arena, Elevation *out_elevation,
                    Error *error) {
    if (!read_file(desc, true, arena, out_elevation, error))
        return false;
    if (!isnan(out_elevation->facts.least))
        return true;
    error_in(error, desc->path, "none of its cells has a height");
    return error_hint(error, "check its no-data value, and that it covers land");
}
