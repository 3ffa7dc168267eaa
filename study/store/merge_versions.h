/* Joins two files' versions of the protocol into one history.
 *
 * A station may have joined after an amendment, or missed one, so the same version can have another
 * number in each file. Versions are therefore matched by their contents, and then numbered afresh.
 */
#pragma once

#include "study/store/merge_file.h"

/* Copies the versions and datasets that `into` lacks, and sets the merge's maps of ids. It refuses
 * files that share no version, or that real participants have taken in different directions since
 * the last one that they share. Returns true if it added a version. */
bool merge_versions(FileMerge *merge);
