#include "study/export/csv_export.h"

#include "study/export/export.h"

bool export_csv_files(const ExportRequest *request, Error *error) {
    return export_csv(request->database, request->folder, request->semicolons, request->progress,
                      error);
}
