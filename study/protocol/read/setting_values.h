/* Makes a setting's value from its text, in which ${name} stands for the level of a factor. */
#pragma once

#include "study/protocol/read/reader.h"

/* `known` has the levels that the text already depends on, if it is from a cell of a table. */
Varying setting_value_of_text(ProtocolReader *reader, const char *text, Place place,
                              const SettingSpec *spec, Levels known);

/* A value with an undefined entry for each level. With NOT_FOUND, one that could not be read. */
Varying setting_value_by_factor(ProtocolReader *reader, size_t factor, Place place);

/* As read_shown_text, for a text in which nothing is replaced. Warns if it names a factor. */
const char *read_fixed_text(ProtocolReader *reader, const YamlNode *node, const char *what);
