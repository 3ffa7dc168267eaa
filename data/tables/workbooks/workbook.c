#include "data/tables/workbooks/workbook.h"

#include "data/tables/workbooks/sheet.h"

enum { HEADER_ROWS = 64 }; /* a header is looked for this far down */

static bool is_xlsx(const Archive *archive) {
    return names_find(archive->members, "xl/workbook.xml") != NOT_FOUND;
}

bool archive_is_workbook(const Archive *archive) {
    return is_xlsx(archive) || (names_find(archive->members, "content.xml") != NOT_FOUND &&
                                names_find(archive->members, "META-INF/manifest.xml") != NOT_FOUND);
}

static size_t count_known_columns(const Sheet *sheet, Names known) {
    const CellGrid *grid = &sheet->grid;
    size_t count = 0;
    for (size_t k = 0; k < known.count; k++) {
        bool found = false;
        for (size_t i = 0; i < grid->cell_count && grid->cells[i].row < HEADER_ROWS && !found; i++)
            found = text_equal_any_case(cell_grid_text(grid, &grid->cells[i]), known.items[k]);
        count += found;
    }
    return count;
}

/* Takes the one sheet that has most of the known columns. If several have as many, nothing tells
 * which is meant: they may be two years of one table. */
static Sheet *choose_sheet(const Sheets *sheets, const TableDesc *desc, Arena *scratch,
                           Error *error) {
    Names filled = {0};
    Names best_names = {0};
    Sheet *best = NULL;
    size_t most = 0;
    for (size_t i = 0; i < sheets->count; i++) {
        Sheet *sheet = &sheets->items[i];
        if (sheet->is_hidden || (sheet->grid.cell_count == 0 && !sheet->grid.overflowed))
            continue;
        names_add(&filled, scratch, sheet->name);
        size_t count = count_known_columns(sheet, desc->known_columns);
        if (!best || count > most) {
            best = sheet;
            most = count;
            best_names.count = 0;
        }
        if (count == most)
            names_add(&best_names, scratch, sheet->name);
    }
    if (!best) {
        error_in(error, desc->path, "every sheet of this workbook is empty or hidden");
    } else if (best_names.count > 1) {
        error_in(error, desc->path, "this workbook has %zu sheets that could be the table: %s",
                 best_names.count, names_join(best_names, scratch));
        error_hint(error, "choose one with `sheet`, as in `sheet: %s`", best->name);
        return NULL;
    } else if (filled.count > 1) {
        table_note(desc->notes, desc->path,
                   "The sheet `%s` was read, because it has the columns that are needed. `sheet` "
                   "chooses among: %s.",
                   best->name, names_join(filled, scratch));
    }
    return best;
}

static Sheet *find_sheet(const Sheets *sheets, const TableDesc *desc, Arena *scratch,
                         Error *error) {
    if (!desc->sheet)
        return choose_sheet(sheets, desc, scratch, error);
    Sheet *sheet = sheets_find(sheets, desc->sheet);
    if (sheet)
        return sheet;
    Names names = {0};
    for (size_t i = 0; i < sheets->count; i++)
        names_add(&names, scratch, sheets->items[i].name);
    error_in(error, desc->path, "this workbook has no sheet `%s`", desc->sheet);
    error_suggest(error, desc->sheet, names);
    error_name_setting(error, "sheet");
    return NULL;
}

static bool row_is_filled(const CellGrid *grid, size_t count, size_t row) {
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (grid->cells[middle].row < row)
            low = middle + 1;
        else
            high = middle;
    }
    return low < count && grid->cells[low].row == row;
}

/* A cell that is merged down over several rows belongs to each of them, but is stored in the first.
 * Rows that have nothing else stay empty. Returns how many cells were filled. */
static size_t fill_merged_cells(Sheet *sheet) {
    CellGrid *grid = &sheet->grid;
    size_t stored = grid->cell_count;
    size_t steps = 0;
    for (size_t i = 0; i < sheet->merge_count && !grid->overflowed; i++) {
        MergedCells merge = sheet->merges[i];
        const GridCell *first = cell_grid_find(grid, stored, merge.row, merge.column);
        if (!first)
            continue;
        size_t text = first->text;
        size_t last_filled = grid->cells[stored - 1].row;
        for (size_t row = merge.row + 1; row <= merge.last_row && row <= last_filled;
             row++, steps++)
            if (row_is_filled(grid, stored, row) &&
                !cell_grid_find(grid, stored, row, merge.column))
                cell_grid_add(grid, row, merge.column, text);
        grid->overflowed = grid->overflowed || steps > GRID_MAX_CELLS;
    }
    cell_grid_sort(grid);
    return grid->cell_count - stored;
}

static bool load_sheet(Sheet *sheet, const TableDesc *desc, Arena *arena, TableFile *out_file,
                       Error *error) {
    if (sheet->uncomputed_cell) {
        error_in(error, desc->path,
                 "the formula in cell %s of the sheet `%s` has not been computed",
                 sheet->uncomputed_cell, sheet->name);
        return error_hint(error, "open the workbook in a spreadsheet, recalculate it, and save it");
    }
    size_t filled = fill_merged_cells(sheet);
    if (filled > 0)
        table_note(desc->notes, desc->path,
                   "Cells that are merged over several rows count in each of them, which fills %zu "
                   "cell%s.",
                   filled, text_plural(filled));
    if (sheet->hidden_row_count > 0)
        table_warn(
            desc->notes, desc->path,
            "The sheet `%s` has %zu hidden or filtered row%s, and all rows are read. To leave "
            "rows out, delete them or use `where`.",
            sheet->name, sheet->hidden_row_count, text_plural(sheet->hidden_row_count));
    if (sheet->error_cell)
        table_warn(desc->notes, desc->path,
                   "The formula in cell %s of the sheet `%s` gives an error.", sheet->error_cell,
                   sheet->name);
    Text csv;
    if (!cell_grid_to_csv(&sheet->grid, desc->path, arena, &csv, error))
        return false;
    *out_file = (TableFile){.text = csv.chars,
                            .length = csv.length,
                            .encoding = "UTF-8",
                            .sheet = text_copy(arena, sheet->name),
                            .from_cells = true};
    return true;
}

bool workbook_load(Archive *archive, const TableDesc *desc, Arena *arena, TableFile *out_file,
                   Error *error) {
    Arena scratch = {0};
    Sheets sheets = {0};
    bool ok = is_xlsx(archive) ? xlsx_read(archive, desc->sheet, &scratch, &sheets, error)
                               : ods_read(archive, &scratch, &sheets, error);
    for (size_t i = 0; i < sheets.count; i++)
        cell_grid_sort(&sheets.items[i].grid);
    Sheet *sheet = ok ? find_sheet(&sheets, desc, &scratch, error) : NULL;
    ok = sheet && load_sheet(sheet, desc, arena, out_file, error);
    arena_clear(&scratch);
    return ok;
}
