-- A logbook of schema 5, which every later release must open. Never regenerate it.
PRAGMA application_id = 1397508432;
PRAGMA user_version = 5;
BEGIN TRANSACTION;
CREATE TABLE calibrations (
    wrench TEXT NOT NULL,
    time INTEGER NOT NULL,
    part TEXT NOT NULL,
    note TEXT NOT NULL,
    withdrawn INTEGER NOT NULL,
    PRIMARY KEY (wrench, time, part, note)
) WITHOUT ROWID;
INSERT INTO "calibrations" VALUES('e6614c31',1772409600,'wrench','certificate 7',0);
CREATE TABLE clutches (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    key TEXT NOT NULL UNIQUE,
    history INTEGER NOT NULL,
    retired INTEGER NOT NULL DEFAULT 0,
    service_days INTEGER NOT NULL,
    machines TEXT NOT NULL
, events TEXT, tag TEXT, file TEXT);
INSERT INTO "clutches" VALUES(1,'A/mower','a/mower',4168217248,0,30,'[["mower", 5000000, 8000000]]','[1,["entered","entered",1798620659,4168217248],["xe73471e111a","started",1798534259,4168217248,0,0,null,0,0,["set"],0,0,true],["x5b7315cdf68","set",1798534259,4168217248,6000000,6000000,null,5520000,6480000,[],0,0,true],["4f5a5fb2bc62","checked",1798620659,4168217248,5100000]]',NULL,'merge');
INSERT INTO "clutches" VALUES(2,'C/tiller','c/tiller',2311617822,0,30,'[["tiller", 6000000, 8000000]]','[1,["entered","entered",1798620659,2311617822],["b462344f2b41","started",1798534259,2311617822,0,0,null,0,0,["set"]],["4ede03363e11","set",1798534259,2311617822,6000000,6000000,null,5520000,6480000],["0edab45338f4","doubted",1798534259,2311617822,0,0,null,0,0,["other_design","moved"]]]',NULL,'merge');
CREATE TABLE conflicts (
    subject TEXT NOT NULL,
    field TEXT NOT NULL,
    clutch INTEGER,
    cause TEXT NOT NULL,
    next_step TEXT NOT NULL,
    PRIMARY KEY (subject, field)
) WITHOUT ROWID;
INSERT INTO "conflicts" VALUES('clutch 1','machine mower',1,'Two PCs disagree on the machine "mower": a target of 500 N·m and a limit of 800 N·m; a target of 550 N·m and a limit of 800 N·m. It now has a target of 500 N·m and a limit of 800 N·m.','');
CREATE TABLE damaged (
    log INTEGER NOT NULL REFERENCES logs,
    sequence INTEGER NOT NULL,
    PRIMARY KEY (log, sequence)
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
INSERT INTO "edits" VALUES('model k92','name','9b2f73aa70cee944','',1798620659,0,'"K92"');
INSERT INTO "edits" VALUES('model k92','text','4b738f482bce0e21','',1798620659,0,'"# A clutch model with no manual. Its measured clutches give the next one its line.\nkind = \"clamp\"\nnuts = 6\n"');
INSERT INTO "edits" VALUES('mechanic 32970','name','15543221d14ba074','',1798620659,0,'"First"');
INSERT INTO "edits" VALUES('mechanic 32970','listed','4b5240da8ece98af','',1798620659,0,'true');
INSERT INTO "edits" VALUES('clutch 1','customer','6f0ba398899e1b07','',0,0,'"A"');
INSERT INTO "edits" VALUES('clutch 1','implement','6336bd3ba7d0c059','',0,0,'"mower"');
INSERT INTO "edits" VALUES('clutch 1','serial','ea7e4a24a31d91da','',0,0,'"M1"');
INSERT INTO "edits" VALUES('clutch 1','notes','1ac28ffa92ee0d82','',0,0,'"guard bent"');
INSERT INTO "edits" VALUES('clutch 1','model','a1d807d8197d5203','',0,0,'"K92"');
INSERT INTO "edits" VALUES('clutch 1','own_keys','804372997b583c27','',0,0,'"machines"');
INSERT INTO "edits" VALUES('clutch 1','name','f3ea651524c77ccb','',0,0,'"mower"');
INSERT INTO "edits" VALUES('clutch 1','service_days','a15041ea5e4ad2f3','',0,0,'[30]');
INSERT INTO "edits" VALUES('clutch 1','machines','1d4f2008ba114355','',0,0,'[["mower"]]');
INSERT INTO "edits" VALUES('clutch 1','machine mower','493477cb0da1f25b','',0,0,'["mower",6000000,8000000]');
INSERT INTO "edits" VALUES('clutch 1','histories','1bccab257e2fa4a5','',0,0,'[[4168217248,"first",0]]');
INSERT INTO "edits" VALUES('clutch 1','design 4168217248','b9854a820d476917','',0,0,'{"checks":"[]","design":{"curves":{},"kind":"clamp","known":null,"max_slip":1,"more":{"rated":false,"use":"unmeasured"},"needs_drag":false,"nut_limit":0,"nuts":6,"scatter":{"aim":{"nut_torque":2000,"spring_length":2000,"turns":400},"centre":[0,0,0,0],"check":30000,"drift":[40000,80000,50000,0],"find":10000,"pull":30000,"spread":[0,120000,100000,30000]},"tolerance":100000,"wear_curve":null,"wear_limit":11000},"figures":"{\"max_slip_nm\": null}","text":"customer = \"A\"\nimplement = \"mower\"\nserial = \"M1\"\nmodel = \"K92\"\nnotes = \"guard bent\"\nname = \"mower\"\n\n# A clutch model with no manual. Its measured clutches give the next one its line.\nkind = \"clamp\"\nnuts = 6\n\n[[machines]]\nname = \"mower\"\ntarget = \"600 Nm\"\nlimit = \"800 Nm\"\n"}');
INSERT INTO "edits" VALUES('clutch 1','machine mower','69381808f0139dc7','493477cb0da1f25b',1798620659,0,'["mower",5000000,8000000]');
INSERT INTO "edits" VALUES('clutch 1','design 4168217248','084bce48f727420e','b9854a820d476917',1798620659,0,'{"checks":"[]","design":{"curves":{},"kind":"clamp","known":null,"max_slip":1,"more":{"rated":false,"use":"unmeasured"},"needs_drag":false,"nut_limit":0,"nuts":6,"scatter":{"aim":{"nut_torque":2000,"spring_length":2000,"turns":400},"centre":[0,0,0,0],"check":30000,"drift":[40000,80000,50000,0],"find":10000,"pull":30000,"spread":[0,120000,100000,30000]},"tolerance":100000,"wear_curve":null,"wear_limit":11000},"figures":"{\"max_slip_nm\": null}","text":"name = \"mower\"\ncustomer = \"A\"\nimplement = \"mower\"\nserial = \"M1\"\nnotes = \"guard bent\"\nmodel = \"K92\"\n\n# A clutch model with no manual. Its measured clutches give the next one its line.\nkind = \"clamp\"\nnuts = 6\n\n[[machines]]\nname = \"mower\"\ntarget = \"500 Nm\"\nlimit = \"800 Nm\"\n"}');
INSERT INTO "edits" VALUES('job e6614c31 log1 1','order','8322d748af049fe2','',1798620659,0,'"WO-1"');
INSERT INTO "edits" VALUES('job e6614c31 log1 1','clutch','408686e20a5815ac','',1798620659,0,'{"adopted":[],"events":[["xe73471e111a","started",1798534259,4168217248,0,0,null,0,0,["set"]],["x5b7315cdf68","set",1798534259,4168217248,6000000,6000000,null,5520000,6480000]],"from":4168217248,"made":[],"to":2311617822}');
INSERT INTO "edits" VALUES('wrench e6614c31','name','51e1647fb3c15491','',1798620659,0,'"Van 1"');
INSERT INTO "edits" VALUES('clutch 1','events','82790bbd2cc33e77','',0,0,'"[1,[\"entered\",\"entered\",1798620659,4168217248],[\"xe73471e111a\",\"started\",1798534259,4168217248,0,0,null,0,0,[\"set\"],0,0,true],[\"x5b7315cdf68\",\"set\",1798534259,4168217248,6000000,6000000,null,5520000,6480000,[],0,0,true],[\"4f5a5fb2bc62\",\"checked\",1798620659,4168217248,5100000]]"');
INSERT INTO "edits" VALUES('clutch 2','customer','90ed8d33b1dacc10','',0,0,'"B"');
INSERT INTO "edits" VALUES('clutch 2','implement','1b74a122d4a6a824','',0,0,'"tiller"');
INSERT INTO "edits" VALUES('clutch 2','serial','ec698bf31c7e3709','',0,0,'"T1"');
INSERT INTO "edits" VALUES('clutch 2','model','a1d807d8197d5203','',0,0,'"K92"');
INSERT INTO "edits" VALUES('clutch 2','own_keys','804372997b583c27','',0,0,'"machines"');
INSERT INTO "edits" VALUES('clutch 2','name','ca96de8fde78807f','',0,0,'"tiller"');
INSERT INTO "edits" VALUES('clutch 2','service_days','a15041ea5e4ad2f3','',0,0,'[30]');
INSERT INTO "edits" VALUES('clutch 2','machines','6e2fedb4086075e8','',0,0,'[["tiller"]]');
INSERT INTO "edits" VALUES('clutch 2','machine tiller','4d4782de7c02b950','',0,0,'["tiller",6000000,8000000]');
INSERT INTO "edits" VALUES('clutch 2','histories','5e73eb0ffafcda9c','',0,0,'[[2311617822,"first",0]]');
INSERT INTO "edits" VALUES('clutch 2','design 2311617822','99cb02b7d2141598','',0,0,'{"checks":"[]","design":{"curves":{},"kind":"clamp","known":null,"max_slip":1,"more":{"rated":false,"use":"unmeasured"},"needs_drag":false,"nut_limit":0,"nuts":6,"scatter":{"aim":{"nut_torque":2000,"spring_length":2000,"turns":400},"centre":[0,0,0,0],"check":30000,"drift":[40000,80000,50000,0],"find":10000,"pull":30000,"spread":[0,120000,100000,30000]},"tolerance":100000,"wear_curve":null,"wear_limit":11000},"figures":"{\"max_slip_nm\": null}","text":"customer = \"B\"\nimplement = \"tiller\"\nserial = \"T1\"\nmodel = \"K92\"\nname = \"tiller\"\n\n# A clutch model with no manual. Its measured clutches give the next one its line.\nkind = \"clamp\"\nnuts = 6\n\n[[machines]]\nname = \"tiller\"\ntarget = \"600 Nm\"\nlimit = \"800 Nm\"\n"}');
INSERT INTO "edits" VALUES('clutch 2','events','36868b35426f0a79','',0,0,'"[1,[\"entered\",\"entered\",1798620659,2311617822],[\"b462344f2b41\",\"started\",1798534259,2311617822,0,0,null,0,0,[\"set\"]],[\"4ede03363e11\",\"set\",1798534259,2311617822,6000000,6000000,null,5520000,6480000],[\"0edab45338f4\",\"doubted\",1798534259,2311617822,0,0,null,0,0,[\"other_design\",\"moved\"]]]"');
INSERT INTO "edits" VALUES('clutch 1','events','3acbb5488dfb0d45','',0,0,'"[1,[\"entered\",\"entered\",1798620659,4168217248],[\"xe73471e111a\",\"started\",1798534259,4168217248,0,0,null,0,0,[\"set\"]],[\"x5b7315cdf68\",\"set\",1798534259,4168217248,6000000,6000000,null,5520000,6480000]]"');
INSERT INTO "edits" VALUES('clutch 1','machine mower','c6e7b2c8125765ff','493477cb0da1f25b',1798620659,0,'["mower",5500000,8000000]');
INSERT INTO "edits" VALUES('clutch 1','design 4168217248','3e286bfe8e5690fa','b9854a820d476917',1798620659,0,'{"checks":"[]","design":{"curves":{},"kind":"clamp","known":null,"max_slip":1,"more":{"rated":false,"use":"unmeasured"},"needs_drag":false,"nut_limit":0,"nuts":6,"scatter":{"aim":{"nut_torque":2000,"spring_length":2000,"turns":400},"centre":[0,0,0,0],"check":30000,"drift":[40000,80000,50000,0],"find":10000,"pull":30000,"spread":[0,120000,100000,30000]},"tolerance":100000,"wear_curve":null,"wear_limit":11000},"figures":"{\"max_slip_nm\": null}","text":"name = \"mower\"\ncustomer = \"A\"\nimplement = \"mower\"\nserial = \"M1\"\nnotes = \"guard bent\"\nmodel = \"K92\"\n\n# A clutch model with no manual. Its measured clutches give the next one its line.\nkind = \"clamp\"\nnuts = 6\n\n[[machines]]\nname = \"mower\"\ntarget = \"550 Nm\"\nlimit = \"800 Nm\"\n"}');
INSERT INTO "edits" VALUES('clutch 2','events','3d8d7abea2825e36','',0,0,'"[1,[\"entered\",\"entered\",1798620659,2311617822]]"');
INSERT INTO "edits" VALUES('clutch 2','customer','ba9df130c319cbb1','90ed8d33b1dacc10',1798620659,0,'"C"');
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
    text TEXT NOT NULL DEFAULT '', linings INTEGER NOT NULL DEFAULT 0,
    UNIQUE (clutch, position)
);
INSERT INTO "histories" VALUES(2311617822,2,2,1798620659,'first',NULL,'{"kind": "clamp", "nuts": 6, "max_slip": 1, "curves": {}, "nut_limit": 0, "needs_drag": false, "known": null, "tolerance": 100000, "wear_curve": null, "wear_limit": 11000, "scatter": {"centre": [0, 0, 0, 0], "spread": [0, 120000, 100000, 30000], "drift": [40000, 80000, 50000, 0], "pull": 30000, "find": 10000, "check": 30000, "aim": {"turns": 400, "spring_length": 2000, "nut_torque": 2000}}, "more": {"use": "unmeasured", "rated": false}}','{"max_slip_nm": null}','[]','customer = "B"
implement = "tiller"
serial = "T1"
model = "K92"
name = "tiller"

# A clutch model with no manual. Its measured clutches give the next one its line.
kind = "clamp"
nuts = 6

[[machines]]
name = "tiller"
target = "600 Nm"
limit = "800 Nm"
',0);
INSERT INTO "histories" VALUES(4168217248,1,2,1798620659,'first',NULL,'{"kind": "clamp", "nuts": 6, "max_slip": 1, "curves": {}, "nut_limit": 0, "needs_drag": false, "known": null, "tolerance": 100000, "wear_curve": null, "wear_limit": 11000, "scatter": {"centre": [0, 0, 0, 0], "spread": [0, 120000, 100000, 30000], "drift": [40000, 80000, 50000, 0], "pull": 30000, "find": 10000, "check": 30000, "aim": {"turns": 400, "spring_length": 2000, "nut_torque": 2000}}, "more": {"use": "unmeasured", "rated": false}}','{"max_slip_nm": null}','[]','name = "mower"
customer = "A"
implement = "mower"
serial = "M1"
notes = "guard bent"
model = "K92"

# A clutch model with no manual. Its measured clutches give the next one its line.
kind = "clamp"
nuts = 6

[[machines]]
name = "mower"
target = "550 Nm"
limit = "800 Nm"
',0);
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
, marks TEXT NOT NULL DEFAULT '', overruled TEXT NOT NULL DEFAULT '', woven INTEGER NOT NULL DEFAULT 0, logged_for INTEGER, void INTEGER NOT NULL DEFAULT 0);
INSERT INTO "jobs" VALUES(1,1,1,2311617822,7,'set',1798534259,1,1798534259,1798620659,1,4,2,'ok','nut_torque',6000000,5520000,6480000,6000000,'','',1,4168217248,0);
CREATE TABLE logs (
    id INTEGER PRIMARY KEY,
    wrench TEXT NOT NULL,
    name TEXT NOT NULL,
    next_sequence INTEGER NOT NULL DEFAULT 1,
    placed INTEGER NOT NULL DEFAULT 0,
    UNIQUE (wrench, name)
);
INSERT INTO "logs" VALUES(1,'e6614c31','log1',5,1798534259);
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
    job INTEGER REFERENCES jobs, machine TEXT, details TEXT,
    PRIMARY KEY (history, uid)
) WITHOUT ROWID;
INSERT INTO "measurements" VALUES(4168217248,'4f5a5fb2bc62',1798620659,1,NULL,15000,NULL,NULL,5100000,NULL,'','measured','pc','',NULL,NULL,NULL);
CREATE TABLE noted (
    subject TEXT NOT NULL,
    field TEXT NOT NULL,
    digest TEXT NOT NULL,
    PRIMARY KEY (subject, field)
) WITHOUT ROWID;
INSERT INTO "noted" VALUES('clutch 1','customer','798640599597df7a');
INSERT INTO "noted" VALUES('clutch 1','design 4168217248','ca1146af4e7d436f');
INSERT INTO "noted" VALUES('clutch 1','events','ee4244c7404880a2');
INSERT INTO "noted" VALUES('clutch 1','histories','650c524d83636c55');
INSERT INTO "noted" VALUES('clutch 1','implement','bbbe2c298810ee41');
INSERT INTO "noted" VALUES('clutch 1','machine mower','bf373f521fde5ded');
INSERT INTO "noted" VALUES('clutch 1','machines','9cb46f2d65b3a9e0');
INSERT INTO "noted" VALUES('clutch 1','model','ff7d5c85d3f436c0');
INSERT INTO "noted" VALUES('clutch 1','name','bbbe2c298810ee41');
INSERT INTO "noted" VALUES('clutch 1','notes','1d4bd0aed546cb54');
INSERT INTO "noted" VALUES('clutch 1','own_keys','01079c0d904af930');
INSERT INTO "noted" VALUES('clutch 1','position','12ae32cb1ec02d01');
INSERT INTO "noted" VALUES('clutch 1','retired','fcbcf165908dd18a');
INSERT INTO "noted" VALUES('clutch 1','serial','108fee25aac80c56');
INSERT INTO "noted" VALUES('clutch 1','service_days','5436cc4750cf0708');
INSERT INTO "noted" VALUES('clutch 1','stored_until','5feceb66ffc86f38');
INSERT INTO "noted" VALUES('clutch 2','customer','c2e8c0cc2e73b9bd');
INSERT INTO "noted" VALUES('clutch 2','design 2311617822','ea0364d530eac5e5');
INSERT INTO "noted" VALUES('clutch 2','events','8c978dc8ce46abb3');
INSERT INTO "noted" VALUES('clutch 2','histories','e31562ea3249601c');
INSERT INTO "noted" VALUES('clutch 2','implement','9a7eb2e9007d3316');
INSERT INTO "noted" VALUES('clutch 2','machine tiller','144bd50c201ff7dc');
INSERT INTO "noted" VALUES('clutch 2','machines','d9ada65ddcbad994');
INSERT INTO "noted" VALUES('clutch 2','model','ff7d5c85d3f436c0');
INSERT INTO "noted" VALUES('clutch 2','name','9a7eb2e9007d3316');
INSERT INTO "noted" VALUES('clutch 2','notes','12ae32cb1ec02d01');
INSERT INTO "noted" VALUES('clutch 2','own_keys','01079c0d904af930');
INSERT INTO "noted" VALUES('clutch 2','position','12ae32cb1ec02d01');
INSERT INTO "noted" VALUES('clutch 2','retired','fcbcf165908dd18a');
INSERT INTO "noted" VALUES('clutch 2','serial','28c39090b86b5acd');
INSERT INTO "noted" VALUES('clutch 2','service_days','5436cc4750cf0708');
INSERT INTO "noted" VALUES('clutch 2','stored_until','5feceb66ffc86f38');
CREATE TABLE origins (
    origin TEXT PRIMARY KEY,
    clutch INTEGER NOT NULL REFERENCES clutches
) WITHOUT ROWID;
INSERT INTO "origins" VALUES('586191aafcaf9985',1);
INSERT INTO "origins" VALUES('f5290244cc813641',2);
CREATE TABLE outlooks (
    clutch INTEGER PRIMARY KEY REFERENCES clutches ON DELETE CASCADE,
    made_for TEXT NOT NULL,
    outlook TEXT NOT NULL
);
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
INSERT INTO "particulars" VALUES(1,'A','mower','M1','','guard bent','K92','machines',0,'mower','a','m1','k92');
INSERT INTO "particulars" VALUES(2,'C','tiller','T1','','','K92','machines',0,'tiller','c','t1','k92');
CREATE TABLE preferences (
    name TEXT PRIMARY KEY,
    value TEXT NOT NULL
);
INSERT INTO "preferences" VALUES('units of the last check','metric');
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
    clock_trusted INTEGER NOT NULL, turns INTEGER, torque INTEGER, mistake TEXT NOT NULL DEFAULT '',
    PRIMARY KEY (log, sequence, checksum)
) WITHOUT ROWID;
INSERT INTO "records" VALUES(1,1,861459718,1,'start',7,'','nut_torque',0,0,6000000,0,0,0,0,0,1798534259,1,NULL,NULL,'');
INSERT INTO "records" VALUES(1,2,3501861021,1,'pull',7,'ok','nut_torque',1,1,59700,58000,61000,59100,0,0,1798534259,1,NULL,NULL,'');
INSERT INTO "records" VALUES(1,3,4269197380,1,'pull',7,'ok','nut_torque',1,2,59700,58000,61000,59200,0,0,1798534259,1,NULL,NULL,'');
INSERT INTO "records" VALUES(1,4,3821493693,1,'end',7,'ok','nut_torque',0,0,6000000,5520000,6480000,6000000,0,0,1798534259,1,NULL,NULL,'');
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
);
CREATE TABLE wrenches (
    wrench TEXT PRIMARY KEY,
    seen INTEGER NOT NULL,
    status TEXT NOT NULL
);
CREATE INDEX measurements_by_time ON measurements (history, time);
CREATE INDEX measurements_by_uid ON measurements (uid);
CREATE UNIQUE INDEX measurements_by_job ON measurements (job) WHERE job IS NOT NULL;
CREATE INDEX jobs_by_number ON jobs (log, number);
CREATE INDEX jobs_by_history ON jobs (history, procedure, placed);
CREATE INDEX jobs_in_doubt ON jobs (history, procedure, placed) WHERE NOT clock_trusted;
CREATE INDEX jobs_by_time ON jobs (placed);
CREATE INDEX jobs_to_weave ON jobs (history, procedure, placed) WHERE woven = 0
;
CREATE INDEX particulars_by_name ON particulars (name_key);
CREATE INDEX particulars_by_customer ON particulars (customer_key);
CREATE INDEX particulars_by_serial ON particulars (serial_key);
CREATE INDEX particulars_by_model ON particulars (model_key);
CREATE INDEX histories_from_wrenches ON histories (clutch) WHERE reason = 'from_wrench';
CREATE INDEX clutches_with_tags ON clutches (tag) WHERE tag IS NOT NULL;
CREATE INDEX jobs_moved ON jobs (logged_for) WHERE logged_for IS NOT NULL;
CREATE INDEX edits_of_customers ON edits (value) WHERE field = 'customer';
CREATE INDEX origins_by_clutch ON origins (clutch);
CREATE TRIGGER clutch_changed AFTER UPDATE ON clutches BEGIN DELETE FROM outlooks WHERE clutch = new.id; END;
CREATE TRIGGER history_changed AFTER UPDATE ON histories BEGIN DELETE FROM outlooks WHERE clutch = new.clutch; END;
COMMIT;
