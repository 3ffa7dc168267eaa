/* Reads settings, which may depend on factors, as in `{by: dataset, us: 5, uk: 15-20}` or `$range`.
 */
#pragma once

#include "study/protocol/read/reader.h"

Varying read_varying(ProtocolReader *reader, YamlNode *node, const SettingSpec *spec);

/* Also checks the map's keys, which must be the schema's or `other_keys`. */
VaryingSettings read_settings(ProtocolReader *reader, YamlNode *map, const char *what,
                              const Schema *schema, Names other_keys);

/* Does not check the keys. The settings named in `left_out` keep their defaults. */
VaryingSettings read_settings_only(ProtocolReader *reader, const YamlNode *map,
                                   const Schema *schema, Names left_out);
