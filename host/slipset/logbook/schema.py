"""The logbook's tables (docs/developer/logbook.md).

Quantities are slipcore's integers, and times are UTC.
"""

APPLICATION_ID = 0x534C4950  # "SLIP"

_FIRST = """
CREATE TABLE clutches (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    key TEXT NOT NULL UNIQUE,
    history INTEGER NOT NULL,
    retired INTEGER NOT NULL DEFAULT 0,
    service_days INTEGER NOT NULL,
    machines TEXT NOT NULL
);
CREATE TABLE histories (
    id INTEGER PRIMARY KEY,
    clutch INTEGER NOT NULL REFERENCES clutches,
    position INTEGER NOT NULL,
    started INTEGER NOT NULL,
    reason TEXT NOT NULL,
    revision INTEGER,
    design TEXT NOT NULL,
    figures TEXT NOT NULL DEFAULT '{}',
    checks TEXT NOT NULL DEFAULT '[]',
    text TEXT NOT NULL DEFAULT '',
    UNIQUE (clutch, position)
);
CREATE TABLE measurements (
    history INTEGER NOT NULL REFERENCES histories,
    uid TEXT NOT NULL,
    time INTEGER NOT NULL,
    state INTEGER NOT NULL,
    nut_torque INTEGER,
    turns INTEGER,
    spring_length INTEGER,
    pressure INTEGER,
    slip INTEGER,
    expected INTEGER,
    findings TEXT NOT NULL,
    verdict TEXT,
    source TEXT NOT NULL,
    note TEXT NOT NULL,
    job INTEGER REFERENCES jobs,
    PRIMARY KEY (history, uid)
) WITHOUT ROWID;
CREATE INDEX measurements_by_time ON measurements (history, time);
CREATE INDEX measurements_by_uid ON measurements (uid);
CREATE UNIQUE INDEX measurements_by_job ON measurements (job) WHERE job IS NOT NULL;
CREATE TABLE wrenches (
    wrench TEXT PRIMARY KEY,
    seen INTEGER NOT NULL,
    status TEXT NOT NULL
);
CREATE TABLE logs (
    id INTEGER PRIMARY KEY,
    wrench TEXT NOT NULL,
    name TEXT NOT NULL,
    next_sequence INTEGER NOT NULL DEFAULT 1,
    placed INTEGER NOT NULL DEFAULT 0,
    UNIQUE (wrench, name)
);
CREATE TABLE jobs (
    id INTEGER PRIMARY KEY,
    log INTEGER NOT NULL REFERENCES logs,
    number INTEGER NOT NULL,
    history INTEGER NOT NULL,
    revision INTEGER NOT NULL,
    procedure TEXT NOT NULL,
    time INTEGER NOT NULL,
    clock_trusted INTEGER NOT NULL,
    placed INTEGER NOT NULL,
    downloaded INTEGER NOT NULL,
    first_sequence INTEGER NOT NULL,
    last_sequence INTEGER NOT NULL,
    pulls INTEGER NOT NULL DEFAULT 0,
    verdict TEXT NOT NULL DEFAULT 'unfinished',
    setting TEXT NOT NULL,
    target INTEGER NOT NULL DEFAULT 0,
    low INTEGER NOT NULL DEFAULT 0,
    high INTEGER NOT NULL DEFAULT 0,
    peak INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX jobs_by_number ON jobs (log, number);
CREATE INDEX jobs_by_history ON jobs (history, procedure, placed);
CREATE INDEX jobs_in_doubt ON jobs (history, procedure, placed) WHERE NOT clock_trusted;
CREATE INDEX jobs_by_time ON jobs (placed);
CREATE TABLE records (
    log INTEGER NOT NULL REFERENCES logs,
    sequence INTEGER NOT NULL,
    checksum INTEGER NOT NULL,
    job INTEGER NOT NULL REFERENCES jobs,
    event TEXT NOT NULL,
    revision INTEGER NOT NULL,
    verdict TEXT NOT NULL,
    setting TEXT NOT NULL,
    pass_number INTEGER NOT NULL,
    nut INTEGER NOT NULL,
    target INTEGER NOT NULL,
    low INTEGER NOT NULL,
    high INTEGER NOT NULL,
    peak INTEGER NOT NULL,
    loosening INTEGER NOT NULL,
    keyed INTEGER NOT NULL,
    time INTEGER NOT NULL,
    clock_trusted INTEGER NOT NULL,
    PRIMARY KEY (log, sequence, checksum)
) WITHOUT ROWID;
CREATE TABLE damaged (
    log INTEGER NOT NULL REFERENCES logs,
    sequence INTEGER NOT NULL,
    PRIMARY KEY (log, sequence)
) WITHOUT ROWID;
CREATE TABLE preferences (
    name TEXT PRIMARY KEY,
    value TEXT NOT NULL
)
"""

_SECOND = """
ALTER TABLE records ADD COLUMN turns INTEGER;
ALTER TABLE records ADD COLUMN torque INTEGER;
ALTER TABLE records ADD COLUMN mistake TEXT NOT NULL DEFAULT '';
ALTER TABLE jobs ADD COLUMN marks TEXT NOT NULL DEFAULT '';
ALTER TABLE measurements ADD COLUMN machine TEXT;
ALTER TABLE measurements ADD COLUMN details TEXT;
ALTER TABLE histories ADD COLUMN linings INTEGER NOT NULL DEFAULT 0;
UPDATE histories SET revision = NULL, linings = (
    SELECT count(*) FROM histories AS earlier WHERE earlier.clutch = histories.clutch
    AND earlier.position <= histories.position AND earlier.reason = 'new_linings'
)
"""

_THIRD = """
ALTER TABLE clutches ADD COLUMN events TEXT;
ALTER TABLE jobs ADD COLUMN overruled TEXT NOT NULL DEFAULT '';
ALTER TABLE jobs ADD COLUMN woven INTEGER NOT NULL DEFAULT 0;
CREATE INDEX jobs_to_weave ON jobs (history, procedure, placed) WHERE woven = 0
"""

_FOURTH = """
ALTER TABLE clutches ADD COLUMN tag TEXT;
CREATE TABLE work (
    history INTEGER NOT NULL REFERENCES histories,
    uid TEXT NOT NULL,
    kind TEXT NOT NULL,
    time INTEGER NOT NULL,
    at TEXT NOT NULL,
    expected INTEGER,
    note TEXT NOT NULL,
    withdrawn INTEGER NOT NULL,
    UNIQUE (history, uid)
)
"""

_FIFTH = """
CREATE TABLE particulars (
    clutch INTEGER PRIMARY KEY REFERENCES clutches ON DELETE CASCADE,
    customer TEXT NOT NULL,
    implement TEXT NOT NULL,
    serial TEXT NOT NULL,
    position TEXT NOT NULL,
    notes TEXT NOT NULL,
    model TEXT NOT NULL,
    own_keys TEXT NOT NULL,
    stored_until INTEGER NOT NULL,
    name_key TEXT NOT NULL,
    customer_key TEXT NOT NULL,
    serial_key TEXT NOT NULL,
    model_key TEXT NOT NULL
);
CREATE INDEX particulars_by_name ON particulars (name_key);
CREATE INDEX particulars_by_customer ON particulars (customer_key);
CREATE INDEX particulars_by_serial ON particulars (serial_key);
CREATE INDEX particulars_by_model ON particulars (model_key);
CREATE INDEX histories_from_wrenches ON histories (clutch) WHERE reason = 'from_wrench';
CREATE INDEX clutches_with_tags ON clutches (tag) WHERE tag IS NOT NULL;
ALTER TABLE clutches ADD COLUMN file TEXT;
ALTER TABLE jobs ADD COLUMN logged_for INTEGER;
ALTER TABLE jobs ADD COLUMN void INTEGER NOT NULL DEFAULT 0;
CREATE INDEX jobs_moved ON jobs (logged_for) WHERE logged_for IS NOT NULL;
CREATE TABLE calibrations (
    wrench TEXT NOT NULL,
    time INTEGER NOT NULL,
    part TEXT NOT NULL,
    note TEXT NOT NULL,
    withdrawn INTEGER NOT NULL,
    PRIMARY KEY (wrench, time, part, note)
) WITHOUT ROWID;
CREATE TABLE edits (
    subject TEXT NOT NULL,
    field TEXT NOT NULL,
    uid TEXT NOT NULL,
    replaces TEXT NOT NULL,
    time INTEGER NOT NULL,
    hearsay INTEGER NOT NULL,
    value TEXT NOT NULL,
    UNIQUE (subject, field, uid)
);
CREATE INDEX edits_of_customers ON edits (value) WHERE field = 'customer';
CREATE TABLE noted (
    subject TEXT NOT NULL,
    field TEXT NOT NULL,
    digest TEXT NOT NULL,
    PRIMARY KEY (subject, field)
) WITHOUT ROWID;
CREATE TABLE origins (
    origin TEXT PRIMARY KEY,
    clutch INTEGER NOT NULL REFERENCES clutches
) WITHOUT ROWID;
CREATE INDEX origins_by_clutch ON origins (clutch);
CREATE TABLE conflicts (
    subject TEXT NOT NULL,
    field TEXT NOT NULL,
    clutch INTEGER,
    cause TEXT NOT NULL,
    next_step TEXT NOT NULL,
    PRIMARY KEY (subject, field)
) WITHOUT ROWID;
CREATE TABLE outlooks (
    clutch INTEGER PRIMARY KEY REFERENCES clutches ON DELETE CASCADE,
    made_for TEXT NOT NULL,
    outlook TEXT NOT NULL
)
"""
# An outlook is a cache. Any change to a measurement also changes its history's row.
_FIFTH_TRIGGERS = [
    "CREATE TRIGGER clutch_changed AFTER UPDATE ON clutches "
    "BEGIN DELETE FROM outlooks WHERE clutch = new.id; END",
    "CREATE TRIGGER history_changed AFTER UPDATE ON histories "
    "BEGIN DELETE FROM outlooks WHERE clutch = new.clutch; END",
]

# The statements that take a logbook to each schema version from the one before, starting at 1.
# Only ever append: a new logbook runs them all, an older one those it has not seen.
MIGRATIONS: list[list[str]] = [
    *(each.split(";") for each in (_FIRST, _SECOND, _THIRD, _FOURTH)),
    _FIFTH.split(";") + _FIFTH_TRIGGERS,
]
