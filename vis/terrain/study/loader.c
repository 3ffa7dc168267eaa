#include "vis/terrain/study/loader.h"

const char *terrain_loader_setting(const TerrainLoader *loader, const char *name) {
    return *settings_text(loader->settings, name) ? settings_text(loader->settings, name) : NULL;
}

void terrain_loader_note(TerrainLoader *loader, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    names_add(&loader->dataset->notes, loader->arena,
              text_format_v(loader->arena, format, arguments));
    va_end(arguments);
}

TableNotes terrain_loader_notes(const TerrainLoader *loader) {
    return (TableNotes){.lines = &loader->dataset->notes, .arena = loader->arena};
}
