/* Lets a study that is under way go on after a new version of the program has improved the bundled
 * protocol or the bundled data that it began with. It keeps the edition in its database. */
#pragma once

#include "study/protocol/load.h"
#include "study/store/database.h"

/* As protocol_load, with two differences. If the study's latest version was loaded under this
 * bundled name, the text is the database's. And if the text is the database's, so is each dataset
 * that is bundled or generated. `out_notes` gets a sentence for each thing that therefore differs
 * from what the program has today. The protocol does not depend on the database afterwards. */
const Protocol *stored_edition_load(Database *database, const char *path_or_name,
                                    const Catalogue *catalogue, Arena *arena, Problems *problems,
                                    Names *out_notes);
