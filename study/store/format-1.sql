-- Format 1 of a study's database. Once released, this file never changes: a later format is a
-- further script that migrates this one. Times ending in _ns are on the session's monotonic clock.

-- A row for each version: the original, and then each amendment.
CREATE TABLE protocols (
    id INTEGER PRIMARY KEY,
    file TEXT NOT NULL,
    title TEXT NOT NULL,
    text TEXT NOT NULL,
    sha256 TEXT NOT NULL, -- of the text, in UTF-8 with LF line ends
    reason TEXT, -- for an amendment
    stored_utc_ns INTEGER NOT NULL,
    period INTEGER NOT NULL, -- the slots in one balanced round
    steps INTEGER NOT NULL, -- in a participant's schedule
    trials INTEGER NOT NULL,
    rate_hz REAL, -- of the traces; NULL for every frame
    seed INTEGER NOT NULL,
    trial_tables TEXT NOT NULL -- as they were read: a line for each cell, and each picture
);

CREATE TABLE plans (
    protocol_id INTEGER NOT NULL REFERENCES protocols,
    position INTEGER NOT NULL,
    test TEXT NOT NULL,
    formula TEXT NOT NULL,
    per TEXT,
    only TEXT NOT NULL, -- JSON: columns and their levels, in turn
    PRIMARY KEY (protocol_id, position)
);

CREATE TABLE questions (
    name TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    text TEXT NOT NULL,
    options INTEGER NOT NULL,
    labels TEXT -- JSON: those of the options, in order
);

-- The slots that this file gives to real participants, if several stations share a study.
CREATE TABLE station (
    id INTEGER PRIMARY KEY CHECK (id = 1),
    first_slot INTEGER NOT NULL,
    last_slot INTEGER NOT NULL
);

CREATE TABLE factors (
    position INTEGER PRIMARY KEY,
    name TEXT NOT NULL UNIQUE,
    ordering TEXT NOT NULL
);

CREATE TABLE levels (
    factor TEXT NOT NULL REFERENCES factors (name),
    level TEXT NOT NULL,
    label TEXT NOT NULL,
    position INTEGER NOT NULL,
    PRIMARY KEY (factor, level)
);

-- A row holds from its version of the protocol until a later one changes the dataset.
CREATE TABLE datasets (
    id INTEGER PRIMARY KEY,
    protocol_id INTEGER NOT NULL REFERENCES protocols,
    name TEXT NOT NULL,
    generated INTEGER NOT NULL, -- 1 if the values describe nothing real
    credit TEXT NOT NULL,
    moran_i REAL,
    width REAL NOT NULL, -- in map units
    height REAL NOT NULL,
    sha256 TEXT NOT NULL, -- of the areas' ids, sizes, neighbours and values, and of the rest
    kind TEXT NOT NULL,
    raster_width INTEGER NOT NULL,
    raster BLOB, -- rows from the top; each cell is a little-endian float, or R, G, B and A
    UNIQUE (protocol_id, name)
);

-- A dataset's other tables, column by column. `export` writes them out as CSV.
CREATE TABLE dataset_parts (
    dataset_id INTEGER NOT NULL REFERENCES datasets,
    part TEXT NOT NULL,
    name TEXT NOT NULL,
    about TEXT NOT NULL,
    levels TEXT NOT NULL, -- JSON: if there are any, the cells are positions among them
    cells BLOB NOT NULL -- little-endian doubles
);
CREATE INDEX dataset_parts_by_owner ON dataset_parts (dataset_id);

CREATE TABLE areas (
    dataset_id INTEGER NOT NULL REFERENCES datasets,
    position INTEGER NOT NULL,
    area TEXT NOT NULL,
    name TEXT NOT NULL,
    base_value REAL NOT NULL,
    area_km2 REAL NOT NULL,
    longitude REAL NOT NULL,
    latitude REAL NOT NULL,
    inside_x REAL NOT NULL, -- where a leader line ends, in map units
    inside_y REAL NOT NULL,
    neighbours TEXT NOT NULL, -- JSON: their positions
    outline TEXT NOT NULL, -- JSON: polygons of rings of [x, y] in map units, as drawn
    PRIMARY KEY (dataset_id, position)
);

-- Withdrawal leaves the key, the kind and the slot, and nothing else of the participant.
CREATE TABLE participants (
    id INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE, -- random; it tells a copy from a namesake when files are merged
    name TEXT NOT NULL UNIQUE COLLATE NOCASE,
    kind TEXT NOT NULL, -- real, pilot or simulated; each kind has its own slots
    slot INTEGER NOT NULL,
    status TEXT NOT NULL, -- incomplete, complete, excluded or withdrawn
    next_step INTEGER NOT NULL DEFAULT 0, -- the first in the schedule never finished, from 0
    redo_step INTEGER, -- an earlier trial to show again first
    consent_utc_ns INTEGER,
    reason TEXT -- for an exclusion
);

-- One for each time that a participant starts or resumes.
CREATE TABLE sessions (
    id INTEGER PRIMARY KEY,
    participant_id INTEGER NOT NULL REFERENCES participants,
    protocol_id INTEGER NOT NULL REFERENCES protocols,
    anchor_ns INTEGER NOT NULL, -- one moment, on the session's clock
    anchor_utc_ns INTEGER NOT NULL, -- and since 1970
    version TEXT NOT NULL,
    display TEXT NOT NULL, -- xr, desktop or simulated
    runtime TEXT,
    headset TEXT,
    gpu TEXT,
    refresh_hz REAL,
    swapchain_format TEXT,
    space TEXT, -- that poses are in
    simulation_seed INTEGER
);

CREATE TABLE trials (
    id INTEGER PRIMARY KEY,
    participant_id INTEGER NOT NULL REFERENCES participants,
    trial INTEGER NOT NULL,
    block TEXT NOT NULL,
    practice INTEGER NOT NULL,
    task TEXT NOT NULL,
    sitting INTEGER NOT NULL,
    attention INTEGER NOT NULL,
    UNIQUE (participant_id, trial)
);

CREATE TABLE trial_levels (
    trial_id INTEGER NOT NULL REFERENCES trials,
    factor TEXT NOT NULL REFERENCES factors (name),
    level TEXT NOT NULL,
    PRIMARY KEY (trial_id, factor)
) WITHOUT ROWID;

-- The files that `vis: image` showed.
CREATE TABLE pictures (
    sha256 TEXT PRIMARY KEY,
    file BLOB NOT NULL
);

-- A trial has one, unless another version of the program resumed it and generated another.
CREATE TABLE stimuli (
    id INTEGER PRIMARY KEY,
    trial_id INTEGER NOT NULL REFERENCES trials,
    dataset_id INTEGER NOT NULL REFERENCES datasets,
    sha256 TEXT NOT NULL, -- of the values, the targets and the parts
    truth REAL, -- NULL if there is no right answer
    marking TEXT NOT NULL, -- outlines or leaders
    vis TEXT NOT NULL,
    vis_settings TEXT NOT NULL, -- JSON: every setting, defaults included
    task_settings TEXT NOT NULL,
    trial_settings TEXT NOT NULL, -- those that every task takes
    prompt TEXT NOT NULL,
    response TEXT NOT NULL, -- slider, choice, likert or point
    answer_scale TEXT NOT NULL, -- in words
    options TEXT NOT NULL, -- JSON: those of a choice
    picture TEXT REFERENCES pictures,
    UNIQUE (trial_id, sha256)
);

CREATE TABLE stimulus_values (
    stimulus_id INTEGER NOT NULL REFERENCES stimuli,
    position INTEGER NOT NULL, -- of the area in its dataset
    value REAL NOT NULL,
    target INTEGER NOT NULL,
    PRIMARY KEY (stimulus_id, position)
) WITHOUT ROWID;

-- As dataset_parts.
CREATE TABLE stimulus_parts (
    stimulus_id INTEGER NOT NULL REFERENCES stimuli,
    part TEXT NOT NULL,
    name TEXT NOT NULL,
    about TEXT NOT NULL,
    levels TEXT NOT NULL,
    cells BLOB NOT NULL
);
CREATE INDEX stimulus_parts_by_owner ON stimulus_parts (stimulus_id);

CREATE TABLE stimulus_measures (
    stimulus_id INTEGER NOT NULL REFERENCES stimuli,
    name TEXT NOT NULL,
    value REAL,
    PRIMARY KEY (stimulus_id, name)
) WITHOUT ROWID;

-- An attempt starts as interrupted, which is what it stays if the program dies. Otherwise it
-- becomes done, skipped or redone.
CREATE TABLE attempts (
    id INTEGER PRIMARY KEY,
    trial_id INTEGER NOT NULL REFERENCES trials,
    attempt INTEGER NOT NULL,
    session_id INTEGER NOT NULL REFERENCES sessions,
    stimulus_id INTEGER NOT NULL REFERENCES stimuli,
    status TEXT NOT NULL DEFAULT 'interrupted',
    onset_ns INTEGER NOT NULL,
    looked_until_ns INTEGER,
    answered_ns INTEGER,
    answer REAL,
    error REAL,
    recentred INTEGER,
    dropped_frames INTEGER,
    passed INTEGER,
    timed_out INTEGER,
    UNIQUE (trial_id, attempt)
);

CREATE TABLE poses (
    attempt_id INTEGER NOT NULL REFERENCES attempts,
    object TEXT NOT NULL,
    sample INTEGER NOT NULL, -- on the grid from onset
    since_onset_ns INTEGER NOT NULL,
    x REAL, y REAL, z REAL, -- NULL unless valid
    qx REAL, qy REAL, qz REAL, qw REAL,
    flags INTEGER NOT NULL, -- XrSpaceLocationFlags
    PRIMARY KEY (attempt_id, object, sample)
) WITHOUT ROWID;

CREATE TABLE states (
    attempt_id INTEGER NOT NULL REFERENCES attempts,
    name TEXT NOT NULL,
    sample INTEGER NOT NULL,
    since_onset_ns INTEGER NOT NULL,
    value REAL,
    label TEXT,
    PRIMARY KEY (attempt_id, name, sample)
) WITHOUT ROWID;

CREATE TABLE answers (
    id INTEGER PRIMARY KEY,
    session_id INTEGER NOT NULL REFERENCES sessions,
    step INTEGER NOT NULL,
    question TEXT NOT NULL,
    kind TEXT NOT NULL,
    factor TEXT REFERENCES factors (name),
    item TEXT, -- the level or the option that this row is about
    number REAL, -- a rank, a Likert point or a number
    text TEXT, -- a choice or a free text
    answer_scale TEXT NOT NULL, -- in words
    asked_ns INTEGER NOT NULL,
    answered_ns INTEGER NOT NULL
);

CREATE TABLE events (
    id INTEGER PRIMARY KEY,
    session_id INTEGER NOT NULL REFERENCES sessions,
    time_ns INTEGER NOT NULL,
    step INTEGER NOT NULL,
    trial INTEGER,
    event TEXT NOT NULL,
    detail TEXT NOT NULL
);
