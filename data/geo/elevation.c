#include "data/geo/elevation.h"

#include "base/text.h"
#include "data/geo/ascii_grid.h"
#include "data/geo/gdal.h"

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
    bool south_first;
    Elevation *elevation;
    Error *error;
} RasterReader;

/* One cell of the kept raster, while the file's cells are added to it. */
typedef struct {
    double sum;
    size_t with_value, count;
} CellAverage;

static bool read_layout(RasterReader *reader) {
    const char *path = reader->desc->path;
    RasterFacts *facts = &reader->elevation->facts;
    facts->width = (size_t)GDALGetRasterXSize(reader->file);
    facts->height = (size_t)GDALGetRasterYSize(reader->file);
    if (facts->width > RASTER_MAX_SIDE || facts->height > RASTER_MAX_SIDE) {
        error_in(reader->error, path, "it has %zu by %zu cells, and a side may have %d",
                 facts->width, facts->height, RASTER_MAX_SIDE);
        return error_hint(reader->error, "crop or shrink it, as with `gdal_translate -outsize`");
    }
    if (GDALGetRasterCount(reader->file) != 1) {
        error_in(reader->error, path, "it has %d bands, and an elevation model has one",
                 GDALGetRasterCount(reader->file));
        return error_hint(reader->error, "keep the band of heights, with `gdal_translate -b`");
    }
    reader->band = GDALGetRasterBand(reader->file, 1);
    double at[6];
    if (GDALGetGeoTransform(reader->file, at) != CE_None) {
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
    OGRSpatialReferenceH system = GDALGetSpatialRef(reader->file);
    if (!reader->desc->crs && (!system || !(OSRIsGeographic(system) || OSRIsProjected(system))))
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

/* A marker written with few digits does not survive a float exactly. */
static bool is_marker(double value, double marker) {
    return fabs(value - marker) <= 1e-7 * fabs(marker) && isfinite(marker);
}

/* Counts from the north. Cells become metres, or NAN. */
static bool read_row(const RasterReader *reader, size_t row, double *out_cells) {
    RasterFacts *facts = &reader->elevation->facts;
    size_t in_file = reader->south_first ? facts->height - 1 - row : row;
    if (GDALRasterIO(reader->band, GF_Read, 0, (int)in_file, (int)facts->width, 1, out_cells,
                     (int)facts->width, 1, GDT_Float64, 0, 0) != CE_None) {
        error_in(reader->error, reader->desc->path, "it is damaged at row %zu of %zu: %s",
                 in_file + 1, facts->height, CPLGetLastErrorMsg());
        return error_hint(reader->error, "download or export it again");
    }
    int declared = 0;
    double marker = GDALGetRasterNoDataValue(reader->band, &declared);
    double scale = GDALGetRasterScale(reader->band, NULL);
    double offset = GDALGetRasterOffset(reader->band, NULL);
    for (double *cell = out_cells; cell < out_cells + facts->width; cell++) {
        double value = (*cell * scale + offset) * reader->desc->unit_m;
        bool hole = (declared && is_marker(*cell, marker)) ||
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
    CellAverage *averages = ARENA_NEW(&scratch, CellAverage, kept.width);
    bool ok = true;
    for (size_t row = 0; ok && row < facts->height; row++) {
        if (row % rows_cached == 0) /* or GDAL would hold all that it has read */
            GDALFlushRasterCache(reader->band);
        ok = read_row(reader, row, cells);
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

static bool read_file(const ElevationDesc *desc, bool keep, Arena *arena, Elevation *out_elevation,
                      Error *error) {
    *out_elevation = (Elevation){0};
    RasterReader reader = {.desc = desc,
                           .file = gdal_open_raster(desc->path, desc->bundled, error),
                           .elevation = out_elevation,
                           .error = error};
    if (!reader.file)
        return false;
    bool ok = read_layout(&reader) && ascii_grid_check(reader.file, desc->path, error) &&
              read_crs(&reader, arena);
    if (ok && keep)
        out_elevation->heights = allocate_heights(&out_elevation->facts, arena);
    ok = ok && read_cells(&reader, out_elevation->heights);
    GDALClose(reader.file);
    return ok;
}

bool raster_read_facts(const char *path, RasterFacts *out_facts, Error *error) {
    Arena scratch = {0};
    Elevation elevation;
    bool ok = read_file(&(ElevationDesc){.path = path, .unit_m = 1, .no_data = NAN}, false,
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
