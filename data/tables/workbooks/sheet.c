#include "data/tables/workbooks/sheet.h"

Sheet *sheets_find(const Sheets *sheets, const char *wanted) {
    for (size_t i = 0; i < sheets->count; i++)
        if (text_equal_any_case(sheets->items[i].name, wanted))
            return &sheets->items[i];
    double number = 0;
    size_t visible = 0;
    for (size_t i = 0; i < sheets->count && text_to_number(wanted, &number); i++)
        if (!sheets->items[i].is_hidden && (double)++visible == number)
            return &sheets->items[i];
    return NULL;
}
