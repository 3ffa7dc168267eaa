/* Seeded kills and power cuts. In each round, a child process works on a small study and ends at a
 * random operation on the disk (support/faulty_disk.h). Then every file must open and be whole.
 *
 * CRASH_ROUNDS in the environment gives the rounds of each kind of fault; `-C long` sets 10,000. */
#include "support/study.h"

#include "base/folder.h"
#include "base/os/clock.h"
#include "base/resource.h"
#include "study/session/prefetch.h"
#include "study/simulation/participant.h"
#include "study/store/backups.h"
#include "study/store/merge.h"
#include "study/store/migration.h"
#include "study/store/recorder.h"
#include "study/store/withdrawal.h"
#include "support/faulty_disk.h"

#include <signal.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { ROUNDS_IN_CI = 150, TRIALS = 3 };
enum { LEAVER, STAYER, VISITOR, NEWCOMER, PEOPLE };

static const char *names[PEOPLE] = {"Leaver-Secret", "Stayer", "Visitor", "Newcomer"};

/* What has happened, in memory that outlives the child. */
typedef struct {
    double answers[PEOPLE][TRIALS + 1]; /* by trial, from 1 */
    size_t given[PEOPLE], confirmed[PEOPLE];
    bool finished; /* the work has reported success */
    size_t operations;
} Progress;

typedef struct {
    const char *path;
    Bytes bytes;
} SavedFile;

typedef struct {
    SavedFile *items;
    size_t count;
} SavedFiles;

typedef struct {
    const char *name;
    void (*prepare)(void);
    bool (*work)(void);
    const char *(*check)(void); /* what is wrong, or NULL */
} Scenario;

static Progress *progress;
static const Protocol *protocol;
static char folder[64];
static Arena round_arena;

static const char *path_of(const char *name) {
    return text_format(&round_arena, "%s/%s", folder, name);
}

static Names all_paths(void) {
    const char *folders[] = {folder, path_of("s-backups")};
    Names paths = {0};
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        Names listed;
        folder_list(folders[i], &round_arena, &listed);
        for (size_t j = 0; j < listed.count; j++)
            if (!text_equal(listed.items[j], "s-backups"))
                names_add(&paths, &round_arena,
                          text_format(&round_arena, "%s/%s", folders[i], listed.items[j]));
    }
    return paths;
}

static void remove_files(void) {
    Names paths = all_paths();
    for (size_t i = 0; i < paths.count; i++)
        unlink(paths.items[i]);
}

static SavedFiles save_files(void) {
    SavedFiles files = {0};
    Names paths = all_paths();
    for (size_t i = 0; i < paths.count; i++) {
        SavedFile file = {.path = text_copy(arena, paths.items[i])};
        assert_ok(file_read(file.path, SIZE_MAX, arena, &file.bytes, error));
        ARENA_PUSH(arena, files.items, files.count, file);
    }
    return files;
}

static void restore_files(SavedFiles files) {
    remove_files();
    for (size_t i = 0; i < files.count; i++)
        assert_ok(file_write(files.items[i].path, files.items[i].bytes, error));
}

/* Stands between a session and the recorder, and notes each answer and when it is confirmed. */
typedef struct {
    RecordSink recorder;
    size_t person;
} Witness;

static void put(void *self, const Record *record) {
    const Witness *witness = self;
    if (record->kind == RECORD_OUTCOME && record->outcome.status == ATTEMPT_DONE)
        progress->answers[witness->person][++progress->given[witness->person]] =
            answer_as_number(record->outcome.answer);
    witness->recorder.put(witness->recorder.self, record);
}

static bool wait_until_durable(void *self) {
    const Witness *witness = self;
    while (!witness->recorder.durable(witness->recorder.self))
        clock_sleep_ns(NS_PER_MS / 2);
    progress->confirmed[witness->person] = progress->given[witness->person];
    return true;
}

static const Trial *take(void *prefetch, size_t step) {
    return prefetch_take(prefetch, step, true);
}

static void play(const Schedule *schedule, Witness *witness) {
    Prefetch *prefetch = prefetch_create(schedule, NULL);
    Session session;
    session_start(
        &session,
        &(SessionDesc){.schedule = schedule,
                       .trials = {.take = take, .self = prefetch},
                       .sink = {.put = put, .durable = wait_until_durable, .self = witness}});
    SimulatedParticipant simulated =
        simulated_participant_make(schedule, witness->person, NS_PER_S, 20, &round_arena);
    while (session.step < schedule->count) {
        InputFrame input;
        simulated_participant_next_frame(&simulated, &session.screen, &(VisState){0}, &input);
        session_update(&session, &input);
        session_observe(&session, &input, &(VisState){0});
    }
    wait_until_durable(witness);
    prefetch_destroy(prefetch);
}

static bool record_sitting(const char *file, size_t person) {
    Database *database = database_open(path_of(file), DATABASE_RECORD, error);
    Participant participant;
    if (!database || !participant_choose(database, names[person], KIND_REAL, &participant, error))
        return false;
    participant.slot = person + 1;
    Schedule schedule = schedule_make(protocol, participant.slot, &round_arena);
    database_begin(database);
    RecordWriter writer =
        record_writer_open(database, &schedule, &participant, &(Station){.display = "desktop"});
    if (!database_commit(database, error))
        return false;
    Recorder *recorder = recorder_create(writer);
    play(&schedule, &(Witness){.recorder = recorder_sink(recorder), .person = person});
    bool ok = recorder_destroy(recorder, error);
    database_close(database);
    return ok;
}

static bool back_up(void) {
    Database *database = database_open(path_of("s.db"), DATABASE_RECORD, error);
    bool ok = database && backups_make(database, &round_arena, &(Names){0}, error);
    database_close(database);
    return ok;
}

static void prepare_study(void) {
    assert_ok(record_sitting("s.db", LEAVER) && record_sitting("s.db", STAYER));
}

static void prepare_study_with_backup(void) {
    prepare_study();
    assert_ok(back_up());
}

static void prepare_stations(void) {
    prepare_study();
    assert_ok(record_sitting("other.station", VISITOR));
}

/* The rows are only in the log, as version 0.1.0 leaves them when it is killed. */
static void prepare_format_1(void) {
    sqlite3 *sqlite = NULL;
    sqlite3_open(path_of("s.db"), &sqlite);
    sqlite3_db_config(sqlite, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    Text sql = text_start(&round_arena);
    text_add(&sql,
             "%s PRAGMA application_id = %d; PRAGMA user_version = 1; PRAGMA journal_mode = WAL; "
             "INSERT INTO participants (id, key, name, kind, slot, status) VALUES (1, 'K', '%s', "
             "'real', 1, 'complete');",
             resource_find("study/store/format-1.sql").bytes, DATABASE_APPLICATION_ID,
             names[STAYER]);
    for (int trial = 1; trial <= TRIALS; trial++) {
        text_add(&sql,
                 "INSERT INTO trials VALUES (%d, 1, %d, 'b', 0, 't', 1, 0); INSERT INTO attempts "
                 "(trial_id, attempt, "
                 "session_id, stimulus_id, status, onset_ns, answer) VALUES (%d, 1, 1, 1, 'done', "
                 "0, %d);",
                 trial, trial, trial, 7 * trial);
        progress->answers[STAYER][trial] = 7 * trial;
    }
    progress->given[STAYER] = progress->confirmed[STAYER] = TRIALS;
    assert_int_equal(sqlite3_exec(sqlite, sql.chars, NULL, NULL, NULL), SQLITE_OK);
    sqlite3_close(sqlite);
}

static bool record_newcomer(void) {
    return record_sitting("s.db", NEWCOMER);
}

static bool upgrade(void) {
    Database *database = database_open(path_of("s.db"), DATABASE_EDIT, error);
    database_close(database);
    return database != NULL;
}

static bool merge(void) {
    Database *database = database_open(path_of("s.db"), DATABASE_EDIT, error);
    const char *paths[] = {path_of("other.station")};
    bool ok = database && merge_files(database, NAMES_OF(paths), (Techniques){0}, &round_arena,
                                      &(MergeSummary){0}, error);
    database_close(database);
    return ok;
}

static bool withdraw(void) {
    Database *database = database_open(path_of("s.db"), DATABASE_EDIT, error);
    bool ok = database && participant_withdraw(database, names[LEAVER], &(size_t){0}, error);
    database_close(database);
    return ok;
}

/* How many of each person's answers a file has. They must be the first that were given. */
typedef struct {
    size_t answers[PEOPLE];
    const char *fault; /* or NULL */
} Found;

static Found read_file(const char *path) {
    Found found = {0};
    Database *database = database_open(path, DATABASE_EDIT_COPY, error);
    if (!database)
        return (Found){.fault = error_text()};
    if (!database_run(database, "SELECT integrity_check = 'ok' FROM pragma_integrity_check",
                      NO_VALUES))
        found.fault = "a file is corrupt";
    sqlite3_stmt *row =
        database_query(database,
                       "SELECT name, trial, answer FROM attempts a JOIN trials t ON t.id = "
                       "trial_id JOIN participants p "
                       "ON p.id = participant_id WHERE a.status = 'done' ORDER BY trial",
                       NO_VALUES);
    while (database_next(database, row)) {
        size_t person = names_find(NAMES_OF(names), row_text(row, "name"));
        if (person == NOT_FOUND || row_size(row, "trial") != ++found.answers[person] ||
            found.answers[person] > progress->given[person] ||
            row_real(row, "answer") != progress->answers[person][found.answers[person]])
            found.fault = "an answer is missing, doubled or changed";
    }
    if (!database_check(database, error))
        found.fault = error_text();
    else if (!found.fault && found.answers[STAYER] != TRIALS)
        found.fault = "an earlier participant has lost answers";
    database_close(database);
    return found;
}

/* Reads the study, and each backup or copy that has got its name. */
static Found read_files(size_t *out_count) {
    Found study = read_file(path_of("s.db"));
    Names paths = all_paths();
    *out_count = 1;
    for (size_t i = 0; i < paths.count && !study.fault; i++) {
        const char *path = paths.items[i];
        if (text_ends_with(path, ".stale"))
            study.fault = "the file's own log was taken for a stale one";
        if (text_ends_with(path, "/s.db") ||
            !(text_ends_with(path, ".db") || text_ends_with(path, ".format-1")))
            continue;
        study.fault = read_file(path).fault;
        ++*out_count;
    }
    return study;
}

static const char *check_session(void) {
    Found found = read_files(&(size_t){0});
    if (!found.fault && found.answers[NEWCOMER] < progress->confirmed[NEWCOMER])
        return "a confirmed answer is lost";
    return found.fault;
}

static const char *check_copy_is_made(void) {
    size_t count = 0;
    Found found = read_files(&count);
    return !found.fault && progress->finished && count < 2 ? "a copy that was reported is missing"
                                                           : found.fault;
}

static const char *check_merge(void) {
    Found found = read_files(&(size_t){0});
    if (!found.fault && found.answers[VISITOR] != TRIALS &&
        (found.answers[VISITOR] > 0 || progress->finished))
        return "the merge is lost, or half done";
    return found.fault;
}

static bool any_file_has(const char *text) {
    Names paths = all_paths();
    for (size_t i = 0; i < paths.count; i++) {
        Bytes file;
        assert_ok(file_read(paths.items[i], SIZE_MAX, &round_arena, &file, error));
        const char *end = file.bytes + file.size;
        for (const char *at = file.bytes; (at = memchr(at, text[0], (size_t)(end - at))); at++)
            if (strncmp(at, text, strlen(text)) == 0)
                return true;
    }
    return false;
}

/* Either it has not begun, or opening the study again finishes it. */
static const char *check_withdrawal(void) {
    if (progress->finished && any_file_has(names[LEAVER]))
        return "a withdrawal that was reported has left a trace";
    size_t count = 0;
    Found found = read_files(&count);
    if (found.fault || count != 2)
        return found.fault ? found.fault : "the backup is gone";
    if (found.answers[LEAVER] > 0)
        return found.answers[LEAVER] == TRIALS ? NULL : "the withdrawal is half done";
    Database *database = database_open(path_of("s.db"), DATABASE_EDIT, error);
    bool ok = database && withdrawal_finish(database, NULL, error);
    database_close(database);
    if (!ok)
        return error_text();
    return any_file_has(names[LEAVER]) ? "a withdrawal that was finished later has left a trace"
                                       : NULL;
}

static const Scenario scenarios[] = {
    {.name = "session", .prepare = prepare_study, .work = record_newcomer, .check = check_session},
    {.name = "upgrade", .prepare = prepare_format_1, .work = upgrade, .check = check_copy_is_made},
    {.name = "merge", .prepare = prepare_stations, .work = merge, .check = check_merge},
    {.name = "backup", .prepare = prepare_study, .work = back_up, .check = check_copy_is_made},
    {.name = "withdrawal",
     .prepare = prepare_study_with_backup,
     .work = withdraw,
     .check = check_withdrawal},
};

/* If the work ends before the fault is due, the fault comes then. */
static void run_child(const Scenario *scenario, DiskFault fault) {
    pid_t child = fork();
    if (child == 0) {
        faulty_disk_start(fault);
        if (!scenario->work()) {
            error_print(error, stderr);
            _exit(1);
        }
        progress->finished = true;
        progress->operations = faulty_disk_operations_done();
        faulty_disk_fail();
    }
    int status = 0;
    waitpid(child, &status, 0);
    assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
}

static void remove_folder(void) {
    remove_files();
    rmdir(path_of("s-backups"));
    rmdir(folder);
    arena_clear(&round_arena);
}

/* The files are in memory if they can be, since no real sync is needed. */
static void set_up(void) {
    protocol = protocol_of(PREAMBLE
                           "simulation: {time: 0.5 s}\nrecording: {rate_hz: 4}\n"
                           "procedure: [block: {cross: [condition], task: {kind: comparison}}]\n");
    progress =
        mmap(NULL, sizeof *progress, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    snprintf(folder, sizeof folder, "%s/vistrial-crashes-XXXXXX",
             folder_is_writable("/dev/shm") ? "/dev/shm" : "/tmp");
    assert_non_null(mkdtemp(folder));
    atexit(remove_folder);
}

/* Returns how many rounds went wrong. */
static size_t run_rounds(const Scenario *scenario, size_t rounds, DiskFault fault) {
    if (!protocol)
        set_up();
    remove_files();
    *progress = (Progress){0};
    scenario->prepare();
    SavedFiles files = save_files();
    Progress before = *progress;
    run_child(scenario, (DiskFault){.operations = SIZE_MAX});
    size_t operations = progress->operations;
    size_t failures = 0;
    size_t interrupted = 0;
    for (size_t round = 0; round < rounds; round++) {
        arena_clear(&round_arena);
        restore_files(files);
        *progress = before;
        fault.random = random_stream(&round_arena, round, STREAM_CHECK,
                                     (size_t)(scenario - scenarios), fault.cuts_power);
        fault.operations = gsl_rng_uniform_int(fault.random, operations + operations / 10 + 1);
        run_child(scenario, fault);
        interrupted += !progress->finished;
        const char *wrong = scenario->check();
        failures += wrong != NULL;
        if (wrong && !fault.ignores_syncs)
            print_message("%s, round %zu, operation %zu: %s\n", scenario->name, round,
                          fault.operations, wrong);
    }
    print_message("%s: %zu rounds over %zu operations, %zu in mid-work, %zu went wrong\n",
                  scenario->name, rounds, operations, interrupted, failures);
    assert_true(interrupted > 0);
    return failures;
}

static size_t run_every_scenario(DiskFault fault) {
    const char *wanted = getenv("CRASH_ROUNDS");
    size_t rounds = wanted ? strtoul(wanted, NULL, 10) : ROUNDS_IN_CI;
    size_t failures = 0;
    for (size_t i = 0; i < COUNT_OF(scenarios); i++)
        failures += run_rounds(&scenarios[i], rounds / COUNT_OF(scenarios), fault);
    return failures;
}

TEST(kills_lose_no_confirmed_answer_and_every_file_opens) {
    assert_int_equal(run_every_scenario((DiskFault){0}), 0);
}

TEST(power_cuts_lose_no_confirmed_answer_and_every_file_opens) {
    assert_int_equal(run_every_scenario((DiskFault){.cuts_power = true}), 0);
}

TEST(with_syncing_switched_off_power_cuts_do_damage_in_every_scenario) {
    for (size_t i = 0; i < COUNT_OF(scenarios); i++)
        assert_true(run_rounds(&scenarios[i], 20,
                               (DiskFault){.cuts_power = true, .ignores_syncs = true}) > 0);
}
