BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0003');
CREATE TABLE collections (
	id INTEGER NOT NULL, 
	"key" TEXT NOT NULL, 
	name TEXT NOT NULL, 
	title TEXT NOT NULL, 
	publisher TEXT NOT NULL, 
	credit TEXT NOT NULL, 
	changes TEXT NOT NULL, 
	terms TEXT NOT NULL, 
	doi TEXT, 
	year INTEGER, 
	CONSTRAINT pk_collections PRIMARY KEY (id), 
	CONSTRAINT uq_collections_key UNIQUE ("key")
);
INSERT INTO "collections" VALUES(1,'nist-thermoml','NIST''s ThermoML Archive','NIST ThermoML Archive','National Institute of Standards and Technology','Values and uncertainties from NIST''s ThermoML Archive (doi:10.18434/mds2-2422); thermodb converted units, compositions and coverage factors.','The archive, described in doi:10.1002/jcc.26842, supplied the values and their uncertainties. thermodb converted units and compositions, reduced the expanded uncertainties to standard ones, renamed compounds and properties, flagged doubtful values and fitted equations. NIST has not reviewed these changes.','The publishers allow NIST alone to distribute the files. A derived work should acknowledge NIST and say what was changed.','10.18434/mds2-2422',2020);
CREATE TABLE compound_constants (
	inchikey TEXT NOT NULL, 
	name TEXT NOT NULL, 
	cas TEXT, 
	value DOUBLE NOT NULL, 
	unit TEXT NOT NULL, 
	origin TEXT NOT NULL, 
	CONSTRAINT pk_compound_constants PRIMARY KEY (inchikey, name)
)
 WITHOUT ROWID

;
INSERT INTO "compound_constants" VALUES('UHOVQNZJYSORNB-UHFFFAOYSA-N','acentric_factor','71-43-2',0.211,'1','the table HEOS of chemicals');
INSERT INTO "compound_constants" VALUES('UHOVQNZJYSORNB-UHFFFAOYSA-N','critical_pressure','71-43-2',4907280.0,'Pa','the table HEOS of chemicals');
INSERT INTO "compound_constants" VALUES('UHOVQNZJYSORNB-UHFFFAOYSA-N','critical_temperature','71-43-2',562.02,'K','the table HEOS of chemicals');
INSERT INTO "compound_constants" VALUES('UHOVQNZJYSORNB-UHFFFAOYSA-N','dipole_moment','71-43-2',0.0,'D','the table CCCBDB of chemicals');
INSERT INTO "compound_constants" VALUES('UHOVQNZJYSORNB-UHFFFAOYSA-N','melting_slope','71-43-2',0.25,'K/MPa','estimated from where the isotherms of Kashiwagi et al. (1980) end, as the liquid freezes');
INSERT INTO "compound_constants" VALUES('UHOVQNZJYSORNB-UHFFFAOYSA-N','uniquac_q','71-43-2',2.4,'1','UNIFAC groups as DDBST assigns them in thermo');
INSERT INTO "compound_constants" VALUES('UHOVQNZJYSORNB-UHFFFAOYSA-N','uniquac_r','71-43-2',3.1878,'1','UNIFAC groups as DDBST assigns them in thermo');
CREATE TABLE compound_descriptors (
	compound_id INTEGER NOT NULL, 
	solid BOOLEAN NOT NULL, 
	volume DOUBLE NOT NULL, 
	boiling_point DOUBLE NOT NULL, 
	unifac_groups TEXT NOT NULL, 
	descriptors TEXT NOT NULL, 
	CONSTRAINT pk_compound_descriptors PRIMARY KEY (compound_id), 
	CONSTRAINT fk_compound_descriptors_compound_id FOREIGN KEY(compound_id) REFERENCES compounds (id) ON DELETE CASCADE
);
CREATE TABLE "compound_names" (
	compound_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	CONSTRAINT pk_compound_names PRIMARY KEY (compound_id, position), 
	CONSTRAINT fk_compound_names_compound_id FOREIGN KEY(compound_id) REFERENCES compounds (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "compound_names" VALUES(1,0,'methanol');
INSERT INTO "compound_names" VALUES(1,1,'methyl alcohol');
INSERT INTO "compound_names" VALUES(1,2,'MeOH');
INSERT INTO "compound_names" VALUES(2,0,'ethanol');
INSERT INTO "compound_names" VALUES(2,1,'ethyl alcohol');
INSERT INTO "compound_names" VALUES(2,2,'EtOH');
INSERT INTO "compound_names" VALUES(3,0,'1-propanol');
INSERT INTO "compound_names" VALUES(3,1,'propan-1-ol');
INSERT INTO "compound_names" VALUES(3,2,'n-propanol');
INSERT INTO "compound_names" VALUES(3,3,'n-propyl alcohol');
INSERT INTO "compound_names" VALUES(3,4,'1-PrOH');
INSERT INTO "compound_names" VALUES(3,5,'n-PrOH');
INSERT INTO "compound_names" VALUES(4,0,'1-butanol');
INSERT INTO "compound_names" VALUES(4,1,'butan-1-ol');
INSERT INTO "compound_names" VALUES(4,2,'n-butanol');
INSERT INTO "compound_names" VALUES(4,3,'n-butyl alcohol');
INSERT INTO "compound_names" VALUES(4,4,'1-BuOH');
INSERT INTO "compound_names" VALUES(4,5,'n-BuOH');
INSERT INTO "compound_names" VALUES(5,0,'1-pentanol');
INSERT INTO "compound_names" VALUES(5,1,'pentan-1-ol');
INSERT INTO "compound_names" VALUES(5,2,'n-pentanol');
INSERT INTO "compound_names" VALUES(5,3,'n-pentyl alcohol');
INSERT INTO "compound_names" VALUES(5,4,'n-amyl alcohol');
INSERT INTO "compound_names" VALUES(6,0,'1-hexanol');
INSERT INTO "compound_names" VALUES(6,1,'hexan-1-ol');
INSERT INTO "compound_names" VALUES(6,2,'n-hexanol');
INSERT INTO "compound_names" VALUES(6,3,'n-hexyl alcohol');
INSERT INTO "compound_names" VALUES(7,0,'1-heptanol');
INSERT INTO "compound_names" VALUES(7,1,'heptan-1-ol');
INSERT INTO "compound_names" VALUES(7,2,'n-heptanol');
INSERT INTO "compound_names" VALUES(7,3,'n-heptyl alcohol');
INSERT INTO "compound_names" VALUES(8,0,'1-octanol');
INSERT INTO "compound_names" VALUES(8,1,'octan-1-ol');
INSERT INTO "compound_names" VALUES(8,2,'n-octanol');
INSERT INTO "compound_names" VALUES(8,3,'n-octyl alcohol');
INSERT INTO "compound_names" VALUES(9,0,'1-decanol');
INSERT INTO "compound_names" VALUES(9,1,'decan-1-ol');
INSERT INTO "compound_names" VALUES(9,2,'n-decanol');
INSERT INTO "compound_names" VALUES(9,3,'n-decyl alcohol');
INSERT INTO "compound_names" VALUES(10,0,'2-propanol');
INSERT INTO "compound_names" VALUES(10,1,'propan-2-ol');
INSERT INTO "compound_names" VALUES(10,2,'isopropanol');
INSERT INTO "compound_names" VALUES(10,3,'isopropyl alcohol');
INSERT INTO "compound_names" VALUES(10,4,'i-propanol');
INSERT INTO "compound_names" VALUES(10,5,'2-PrOH');
INSERT INTO "compound_names" VALUES(10,6,'IPA');
INSERT INTO "compound_names" VALUES(11,0,'2-pentanol');
INSERT INTO "compound_names" VALUES(11,1,'pentan-2-ol');
INSERT INTO "compound_names" VALUES(11,2,'sec-amyl alcohol');
INSERT INTO "compound_names" VALUES(12,0,'tert-butanol');
INSERT INTO "compound_names" VALUES(12,1,'2-methylpropan-2-ol');
INSERT INTO "compound_names" VALUES(12,2,'2-methyl-2-propanol');
INSERT INTO "compound_names" VALUES(12,3,'tert-butyl alcohol');
INSERT INTO "compound_names" VALUES(12,4,'t-butanol');
INSERT INTO "compound_names" VALUES(12,5,'t-butyl alcohol');
INSERT INTO "compound_names" VALUES(12,6,'t-BuOH');
INSERT INTO "compound_names" VALUES(13,0,'butylamine');
INSERT INTO "compound_names" VALUES(13,1,'n-butylamine');
INSERT INTO "compound_names" VALUES(13,2,'1-butylamine');
INSERT INTO "compound_names" VALUES(13,3,'butan-1-amine');
INSERT INTO "compound_names" VALUES(13,4,'1-butanamine');
INSERT INTO "compound_names" VALUES(13,5,'1-aminobutane');
INSERT INTO "compound_names" VALUES(14,0,'pentylamine');
INSERT INTO "compound_names" VALUES(14,1,'n-pentylamine');
INSERT INTO "compound_names" VALUES(14,2,'1-pentylamine');
INSERT INTO "compound_names" VALUES(14,3,'pentan-1-amine');
INSERT INTO "compound_names" VALUES(14,4,'1-pentanamine');
INSERT INTO "compound_names" VALUES(14,5,'1-aminopentane');
INSERT INTO "compound_names" VALUES(14,6,'n-amylamine');
INSERT INTO "compound_names" VALUES(14,7,'amylamine');
INSERT INTO "compound_names" VALUES(15,0,'hexylamine');
INSERT INTO "compound_names" VALUES(15,1,'n-hexylamine');
INSERT INTO "compound_names" VALUES(15,2,'1-hexylamine');
INSERT INTO "compound_names" VALUES(15,3,'hexan-1-amine');
INSERT INTO "compound_names" VALUES(15,4,'1-hexanamine');
INSERT INTO "compound_names" VALUES(15,5,'1-aminohexane');
INSERT INTO "compound_names" VALUES(15,6,'HxA');
INSERT INTO "compound_names" VALUES(16,0,'heptylamine');
INSERT INTO "compound_names" VALUES(16,1,'n-heptylamine');
INSERT INTO "compound_names" VALUES(16,2,'1-heptylamine');
INSERT INTO "compound_names" VALUES(16,3,'heptan-1-amine');
INSERT INTO "compound_names" VALUES(16,4,'1-heptanamine');
INSERT INTO "compound_names" VALUES(16,5,'1-aminoheptane');
INSERT INTO "compound_names" VALUES(17,0,'2-aminobutane');
INSERT INTO "compound_names" VALUES(17,1,'butan-2-amine');
INSERT INTO "compound_names" VALUES(17,2,'2-butanamine');
INSERT INTO "compound_names" VALUES(17,3,'2-butylamine');
INSERT INTO "compound_names" VALUES(17,4,'1-methylpropylamine');
INSERT INTO "compound_names" VALUES(17,5,'sec-butylamine');
INSERT INTO "compound_names" VALUES(18,0,'2-aminopentane');
INSERT INTO "compound_names" VALUES(18,1,'pentan-2-amine');
INSERT INTO "compound_names" VALUES(18,2,'2-pentanamine');
INSERT INTO "compound_names" VALUES(18,3,'2-pentylamine');
INSERT INTO "compound_names" VALUES(18,4,'1-methylbutylamine');
INSERT INTO "compound_names" VALUES(19,0,'2-aminoheptane');
INSERT INTO "compound_names" VALUES(19,1,'heptan-2-amine');
INSERT INTO "compound_names" VALUES(19,2,'2-heptanamine');
INSERT INTO "compound_names" VALUES(19,3,'2-heptylamine');
INSERT INTO "compound_names" VALUES(19,4,'1-methylhexylamine');
INSERT INTO "compound_names" VALUES(20,0,'2-aminooctane');
INSERT INTO "compound_names" VALUES(20,1,'octan-2-amine');
INSERT INTO "compound_names" VALUES(20,2,'2-octanamine');
INSERT INTO "compound_names" VALUES(20,3,'2-octylamine');
INSERT INTO "compound_names" VALUES(20,4,'1-methylheptylamine');
INSERT INTO "compound_names" VALUES(21,0,'diethylamine');
INSERT INTO "compound_names" VALUES(21,1,'N-ethylethanamine');
INSERT INTO "compound_names" VALUES(21,2,'N,N-diethylamine');
INSERT INTO "compound_names" VALUES(22,0,'triethylamine');
INSERT INTO "compound_names" VALUES(22,1,'N,N-diethylethanamine');
INSERT INTO "compound_names" VALUES(22,2,'Et3N');
INSERT INTO "compound_names" VALUES(23,0,'cyclohexylamine');
INSERT INTO "compound_names" VALUES(23,1,'cyclohexanamine');
INSERT INTO "compound_names" VALUES(23,2,'aminocyclohexane');
INSERT INTO "compound_names" VALUES(23,3,'c-HxA');
INSERT INTO "compound_names" VALUES(24,0,'aniline');
INSERT INTO "compound_names" VALUES(24,1,'benzenamine');
INSERT INTO "compound_names" VALUES(24,2,'phenylamine');
INSERT INTO "compound_names" VALUES(24,3,'aminobenzene');
INSERT INTO "compound_names" VALUES(25,0,'propane');
INSERT INTO "compound_names" VALUES(25,1,'n-propane');
INSERT INTO "compound_names" VALUES(26,0,'butane');
INSERT INTO "compound_names" VALUES(26,1,'n-butane');
INSERT INTO "compound_names" VALUES(27,0,'hexane');
INSERT INTO "compound_names" VALUES(27,1,'n-hexane');
INSERT INTO "compound_names" VALUES(28,0,'heptane');
INSERT INTO "compound_names" VALUES(28,1,'n-heptane');
INSERT INTO "compound_names" VALUES(29,0,'nonane');
INSERT INTO "compound_names" VALUES(29,1,'n-nonane');
INSERT INTO "compound_names" VALUES(30,0,'decane');
INSERT INTO "compound_names" VALUES(30,1,'n-decane');
INSERT INTO "compound_names" VALUES(31,0,'cyclohexane');
INSERT INTO "compound_names" VALUES(31,1,'hexahydrobenzene');
INSERT INTO "compound_names" VALUES(32,0,'benzene');
INSERT INTO "compound_names" VALUES(32,1,'benzol');
INSERT INTO "compound_names" VALUES(33,0,'phenol');
INSERT INTO "compound_names" VALUES(33,1,'hydroxybenzene');
INSERT INTO "compound_names" VALUES(33,2,'carbolic acid');
INSERT INTO "compound_names" VALUES(34,0,'2-pentanone');
INSERT INTO "compound_names" VALUES(34,1,'pentan-2-one');
INSERT INTO "compound_names" VALUES(34,2,'methyl propyl ketone');
INSERT INTO "compound_names" VALUES(35,0,'pentanoic acid');
INSERT INTO "compound_names" VALUES(35,1,'1-pentanoic acid');
INSERT INTO "compound_names" VALUES(35,2,'n-pentanoic acid');
INSERT INTO "compound_names" VALUES(35,3,'valeric acid');
INSERT INTO "compound_names" VALUES(35,4,'n-valeric acid');
INSERT INTO "compound_names" VALUES(36,0,'1,4-dioxane');
INSERT INTO "compound_names" VALUES(36,1,'dioxane');
INSERT INTO "compound_names" VALUES(36,2,'p-dioxane');
INSERT INTO "compound_names" VALUES(36,3,'1,4-dioxan');
INSERT INTO "compound_names" VALUES(36,4,'1,4-dioxacyclohexane');
INSERT INTO "compound_names" VALUES(37,0,'1,1,2,2-tetrachloroethane');
INSERT INTO "compound_names" VALUES(37,1,'1,1,2,2-TCE');
INSERT INTO "compound_names" VALUES(37,2,'sym-tetrachloroethane');
INSERT INTO "compound_names" VALUES(37,3,'acetylene tetrachloride');
INSERT INTO "compound_names" VALUES(38,0,'anisole');
INSERT INTO "compound_names" VALUES(38,1,'anisol');
INSERT INTO "compound_names" VALUES(38,2,'methoxybenzene');
INSERT INTO "compound_names" VALUES(38,3,'methyl phenyl ether');
INSERT INTO "compound_names" VALUES(38,4,'phenoxymethane');
INSERT INTO "compound_names" VALUES(38,5,'phenyl methyl ether');
INSERT INTO "compound_names" VALUES(39,0,'toluene');
INSERT INTO "compound_names" VALUES(39,1,'Toluol');
INSERT INTO "compound_names" VALUES(40,0,'water');
INSERT INTO "compound_names" VALUES(41,0,'sodium chloride');
CREATE TABLE compound_spellings (
	spelling TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	compound_id INTEGER NOT NULL, 
	CONSTRAINT pk_compound_spellings PRIMARY KEY (spelling, kind, compound_id), 
	CONSTRAINT fk_compound_spellings_compound_id FOREIGN KEY(compound_id) REFERENCES compounds (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "compound_spellings" VALUES('ch4o','alike',1);
INSERT INTO "compound_spellings" VALUES('meoh','reviewed',1);
INSERT INTO "compound_spellings" VALUES('methanol','reviewed',1);
INSERT INTO "compound_spellings" VALUES('methylalcohol','reviewed',1);
INSERT INTO "compound_spellings" VALUES('c2h6o','alike',2);
INSERT INTO "compound_spellings" VALUES('ethanol','reviewed',2);
INSERT INTO "compound_spellings" VALUES('ethylalcohol','reviewed',2);
INSERT INTO "compound_spellings" VALUES('etoh','reviewed',2);
INSERT INTO "compound_spellings" VALUES('1proh','reviewed',3);
INSERT INTO "compound_spellings" VALUES('1propanol','reviewed',3);
INSERT INTO "compound_spellings" VALUES('c3h8o','alike',3);
INSERT INTO "compound_spellings" VALUES('nproh','reviewed',3);
INSERT INTO "compound_spellings" VALUES('npropanol','reviewed',3);
INSERT INTO "compound_spellings" VALUES('npropylalcohol','reviewed',3);
INSERT INTO "compound_spellings" VALUES('proh','alike',3);
INSERT INTO "compound_spellings" VALUES('propan1ol','reviewed',3);
INSERT INTO "compound_spellings" VALUES('propanol','alike',3);
INSERT INTO "compound_spellings" VALUES('propylalcohol','alike',3);
INSERT INTO "compound_spellings" VALUES('1buoh','reviewed',4);
INSERT INTO "compound_spellings" VALUES('1butanol','reviewed',4);
INSERT INTO "compound_spellings" VALUES('buoh','alike',4);
INSERT INTO "compound_spellings" VALUES('butan1ol','reviewed',4);
INSERT INTO "compound_spellings" VALUES('butanol','alike',4);
INSERT INTO "compound_spellings" VALUES('butylalcohol','alike',4);
INSERT INTO "compound_spellings" VALUES('c4h10o','alike',4);
INSERT INTO "compound_spellings" VALUES('nbuoh','reviewed',4);
INSERT INTO "compound_spellings" VALUES('nbutanol','reviewed',4);
INSERT INTO "compound_spellings" VALUES('nbutylalcohol','reviewed',4);
INSERT INTO "compound_spellings" VALUES('1pentanol','reviewed',5);
INSERT INTO "compound_spellings" VALUES('amylalcohol','alike',5);
INSERT INTO "compound_spellings" VALUES('c5h12o','alike',5);
INSERT INTO "compound_spellings" VALUES('namylalcohol','reviewed',5);
INSERT INTO "compound_spellings" VALUES('npentanol','reviewed',5);
INSERT INTO "compound_spellings" VALUES('npentylalcohol','reviewed',5);
INSERT INTO "compound_spellings" VALUES('pentan1ol','reviewed',5);
INSERT INTO "compound_spellings" VALUES('pentanol','alike',5);
INSERT INTO "compound_spellings" VALUES('pentylalcohol','alike',5);
INSERT INTO "compound_spellings" VALUES('1hexanol','reviewed',6);
INSERT INTO "compound_spellings" VALUES('c6h14o','alike',6);
INSERT INTO "compound_spellings" VALUES('hexan1ol','reviewed',6);
INSERT INTO "compound_spellings" VALUES('hexanol','alike',6);
INSERT INTO "compound_spellings" VALUES('hexylalcohol','alike',6);
INSERT INTO "compound_spellings" VALUES('nhexanol','reviewed',6);
INSERT INTO "compound_spellings" VALUES('nhexylalcohol','reviewed',6);
INSERT INTO "compound_spellings" VALUES('1heptanol','reviewed',7);
INSERT INTO "compound_spellings" VALUES('c7h16o','alike',7);
INSERT INTO "compound_spellings" VALUES('heptan1ol','reviewed',7);
INSERT INTO "compound_spellings" VALUES('heptanol','alike',7);
INSERT INTO "compound_spellings" VALUES('heptylalcohol','alike',7);
INSERT INTO "compound_spellings" VALUES('nheptanol','reviewed',7);
INSERT INTO "compound_spellings" VALUES('nheptylalcohol','reviewed',7);
INSERT INTO "compound_spellings" VALUES('1octanol','reviewed',8);
INSERT INTO "compound_spellings" VALUES('c8h18o','alike',8);
INSERT INTO "compound_spellings" VALUES('noctanol','reviewed',8);
INSERT INTO "compound_spellings" VALUES('noctylalcohol','reviewed',8);
INSERT INTO "compound_spellings" VALUES('octan1ol','reviewed',8);
INSERT INTO "compound_spellings" VALUES('octanol','alike',8);
INSERT INTO "compound_spellings" VALUES('octylalcohol','alike',8);
INSERT INTO "compound_spellings" VALUES('1decanol','reviewed',9);
INSERT INTO "compound_spellings" VALUES('c10h22o','alike',9);
INSERT INTO "compound_spellings" VALUES('decan1ol','reviewed',9);
INSERT INTO "compound_spellings" VALUES('decanol','alike',9);
INSERT INTO "compound_spellings" VALUES('decylalcohol','alike',9);
INSERT INTO "compound_spellings" VALUES('ndecanol','reviewed',9);
INSERT INTO "compound_spellings" VALUES('ndecylalcohol','reviewed',9);
INSERT INTO "compound_spellings" VALUES('2proh','reviewed',10);
INSERT INTO "compound_spellings" VALUES('2propanol','reviewed',10);
INSERT INTO "compound_spellings" VALUES('c3h8o','alike',10);
INSERT INTO "compound_spellings" VALUES('ipa','reviewed',10);
INSERT INTO "compound_spellings" VALUES('ipropanol','reviewed',10);
INSERT INTO "compound_spellings" VALUES('isopropanol','reviewed',10);
INSERT INTO "compound_spellings" VALUES('isopropylalcohol','reviewed',10);
INSERT INTO "compound_spellings" VALUES('proh','alike',10);
INSERT INTO "compound_spellings" VALUES('propan2ol','reviewed',10);
INSERT INTO "compound_spellings" VALUES('propanol','alike',10);
INSERT INTO "compound_spellings" VALUES('2pentanol','reviewed',11);
INSERT INTO "compound_spellings" VALUES('amylalcohol','alike',11);
INSERT INTO "compound_spellings" VALUES('c5h12o','alike',11);
INSERT INTO "compound_spellings" VALUES('pentan2ol','reviewed',11);
INSERT INTO "compound_spellings" VALUES('pentanol','alike',11);
INSERT INTO "compound_spellings" VALUES('secamylalcohol','reviewed',11);
INSERT INTO "compound_spellings" VALUES('2methyl2propanol','reviewed',12);
INSERT INTO "compound_spellings" VALUES('2methylpropan2ol','reviewed',12);
INSERT INTO "compound_spellings" VALUES('buoh','alike',12);
INSERT INTO "compound_spellings" VALUES('butanol','alike',12);
INSERT INTO "compound_spellings" VALUES('butylalcohol','alike',12);
INSERT INTO "compound_spellings" VALUES('c4h10o','alike',12);
INSERT INTO "compound_spellings" VALUES('methylpropanol','alike',12);
INSERT INTO "compound_spellings" VALUES('tbuoh','reviewed',12);
INSERT INTO "compound_spellings" VALUES('tbutanol','reviewed',12);
INSERT INTO "compound_spellings" VALUES('tbutylalcohol','reviewed',12);
INSERT INTO "compound_spellings" VALUES('tertbutanol','reviewed',12);
INSERT INTO "compound_spellings" VALUES('tertbutylalcohol','reviewed',12);
INSERT INTO "compound_spellings" VALUES('1aminobutane','reviewed',13);
INSERT INTO "compound_spellings" VALUES('1butanamine','reviewed',13);
INSERT INTO "compound_spellings" VALUES('1butylamine','reviewed',13);
INSERT INTO "compound_spellings" VALUES('aminobutane','alike',13);
INSERT INTO "compound_spellings" VALUES('butan1amine','reviewed',13);
INSERT INTO "compound_spellings" VALUES('butanamine','alike',13);
INSERT INTO "compound_spellings" VALUES('butylamine','reviewed',13);
INSERT INTO "compound_spellings" VALUES('c4h11n','alike',13);
INSERT INTO "compound_spellings" VALUES('nbutylamine','reviewed',13);
INSERT INTO "compound_spellings" VALUES('1aminopentane','reviewed',14);
INSERT INTO "compound_spellings" VALUES('1pentanamine','reviewed',14);
INSERT INTO "compound_spellings" VALUES('1pentylamine','reviewed',14);
INSERT INTO "compound_spellings" VALUES('aminopentane','alike',14);
INSERT INTO "compound_spellings" VALUES('amylamine','reviewed',14);
INSERT INTO "compound_spellings" VALUES('c5h13n','alike',14);
INSERT INTO "compound_spellings" VALUES('namylamine','reviewed',14);
INSERT INTO "compound_spellings" VALUES('npentylamine','reviewed',14);
INSERT INTO "compound_spellings" VALUES('pentan1amine','reviewed',14);
INSERT INTO "compound_spellings" VALUES('pentanamine','alike',14);
INSERT INTO "compound_spellings" VALUES('pentylamine','reviewed',14);
INSERT INTO "compound_spellings" VALUES('1aminohexane','reviewed',15);
INSERT INTO "compound_spellings" VALUES('1hexanamine','reviewed',15);
INSERT INTO "compound_spellings" VALUES('1hexylamine','reviewed',15);
INSERT INTO "compound_spellings" VALUES('aminohexane','alike',15);
INSERT INTO "compound_spellings" VALUES('c6h15n','alike',15);
INSERT INTO "compound_spellings" VALUES('hexan1amine','reviewed',15);
INSERT INTO "compound_spellings" VALUES('hexanamine','alike',15);
INSERT INTO "compound_spellings" VALUES('hexylamine','reviewed',15);
INSERT INTO "compound_spellings" VALUES('hxa','reviewed',15);
INSERT INTO "compound_spellings" VALUES('nhexylamine','reviewed',15);
INSERT INTO "compound_spellings" VALUES('1aminoheptane','reviewed',16);
INSERT INTO "compound_spellings" VALUES('1heptanamine','reviewed',16);
INSERT INTO "compound_spellings" VALUES('1heptylamine','reviewed',16);
INSERT INTO "compound_spellings" VALUES('aminoheptane','alike',16);
INSERT INTO "compound_spellings" VALUES('c7h17n','alike',16);
INSERT INTO "compound_spellings" VALUES('heptan1amine','reviewed',16);
INSERT INTO "compound_spellings" VALUES('heptanamine','alike',16);
INSERT INTO "compound_spellings" VALUES('heptylamine','reviewed',16);
INSERT INTO "compound_spellings" VALUES('nheptylamine','reviewed',16);
INSERT INTO "compound_spellings" VALUES('1methylpropylamine','reviewed',17);
INSERT INTO "compound_spellings" VALUES('2aminobutane','reviewed',17);
INSERT INTO "compound_spellings" VALUES('2butanamine','reviewed',17);
INSERT INTO "compound_spellings" VALUES('2butylamine','reviewed',17);
INSERT INTO "compound_spellings" VALUES('aminobutane','alike',17);
INSERT INTO "compound_spellings" VALUES('butan2amine','reviewed',17);
INSERT INTO "compound_spellings" VALUES('butanamine','alike',17);
INSERT INTO "compound_spellings" VALUES('butylamine','alike',17);
INSERT INTO "compound_spellings" VALUES('c4h11n','alike',17);
INSERT INTO "compound_spellings" VALUES('methylpropylamine','alike',17);
INSERT INTO "compound_spellings" VALUES('secbutylamine','reviewed',17);
INSERT INTO "compound_spellings" VALUES('1methylbutylamine','reviewed',18);
INSERT INTO "compound_spellings" VALUES('2aminopentane','reviewed',18);
INSERT INTO "compound_spellings" VALUES('2pentanamine','reviewed',18);
INSERT INTO "compound_spellings" VALUES('2pentylamine','reviewed',18);
INSERT INTO "compound_spellings" VALUES('aminopentane','alike',18);
INSERT INTO "compound_spellings" VALUES('c5h13n','alike',18);
INSERT INTO "compound_spellings" VALUES('methylbutylamine','alike',18);
INSERT INTO "compound_spellings" VALUES('pentan2amine','reviewed',18);
INSERT INTO "compound_spellings" VALUES('pentanamine','alike',18);
INSERT INTO "compound_spellings" VALUES('pentylamine','alike',18);
INSERT INTO "compound_spellings" VALUES('1methylhexylamine','reviewed',19);
INSERT INTO "compound_spellings" VALUES('2aminoheptane','reviewed',19);
INSERT INTO "compound_spellings" VALUES('2heptanamine','reviewed',19);
INSERT INTO "compound_spellings" VALUES('2heptylamine','reviewed',19);
INSERT INTO "compound_spellings" VALUES('aminoheptane','alike',19);
INSERT INTO "compound_spellings" VALUES('c7h17n','alike',19);
INSERT INTO "compound_spellings" VALUES('heptan2amine','reviewed',19);
INSERT INTO "compound_spellings" VALUES('heptanamine','alike',19);
INSERT INTO "compound_spellings" VALUES('heptylamine','alike',19);
INSERT INTO "compound_spellings" VALUES('methylhexylamine','alike',19);
INSERT INTO "compound_spellings" VALUES('1methylheptylamine','reviewed',20);
INSERT INTO "compound_spellings" VALUES('2aminooctane','reviewed',20);
INSERT INTO "compound_spellings" VALUES('2octanamine','reviewed',20);
INSERT INTO "compound_spellings" VALUES('2octylamine','reviewed',20);
INSERT INTO "compound_spellings" VALUES('aminooctane','alike',20);
INSERT INTO "compound_spellings" VALUES('c8h19n','alike',20);
INSERT INTO "compound_spellings" VALUES('methylheptylamine','alike',20);
INSERT INTO "compound_spellings" VALUES('octan2amine','reviewed',20);
INSERT INTO "compound_spellings" VALUES('octanamine','alike',20);
INSERT INTO "compound_spellings" VALUES('octylamine','alike',20);
INSERT INTO "compound_spellings" VALUES('c4h11n','alike',21);
INSERT INTO "compound_spellings" VALUES('diethylamine','reviewed',21);
INSERT INTO "compound_spellings" VALUES('ethylethanamine','alike',21);
INSERT INTO "compound_spellings" VALUES('n,ndiethylamine','reviewed',21);
INSERT INTO "compound_spellings" VALUES('nethylethanamine','reviewed',21);
INSERT INTO "compound_spellings" VALUES('nndiethylamine','alike',21);
INSERT INTO "compound_spellings" VALUES('c6h15n','alike',22);
INSERT INTO "compound_spellings" VALUES('et3n','reviewed',22);
INSERT INTO "compound_spellings" VALUES('etn','alike',22);
INSERT INTO "compound_spellings" VALUES('n,ndiethylethanamine','reviewed',22);
INSERT INTO "compound_spellings" VALUES('nndiethylethanamine','alike',22);
INSERT INTO "compound_spellings" VALUES('triethylamine','reviewed',22);
INSERT INTO "compound_spellings" VALUES('aminocyclohexane','reviewed',23);
INSERT INTO "compound_spellings" VALUES('c6h13n','alike',23);
INSERT INTO "compound_spellings" VALUES('chxa','reviewed',23);
INSERT INTO "compound_spellings" VALUES('cyclohexanamine','reviewed',23);
INSERT INTO "compound_spellings" VALUES('cyclohexylamine','reviewed',23);
INSERT INTO "compound_spellings" VALUES('aminobenzene','reviewed',24);
INSERT INTO "compound_spellings" VALUES('aniline','reviewed',24);
INSERT INTO "compound_spellings" VALUES('benzenamine','reviewed',24);
INSERT INTO "compound_spellings" VALUES('c6h7n','alike',24);
INSERT INTO "compound_spellings" VALUES('phenylamine','reviewed',24);
INSERT INTO "compound_spellings" VALUES('c3h8','alike',25);
INSERT INTO "compound_spellings" VALUES('npropane','reviewed',25);
INSERT INTO "compound_spellings" VALUES('propane','reviewed',25);
INSERT INTO "compound_spellings" VALUES('butane','reviewed',26);
INSERT INTO "compound_spellings" VALUES('c4h10','alike',26);
INSERT INTO "compound_spellings" VALUES('nbutane','reviewed',26);
INSERT INTO "compound_spellings" VALUES('c6h14','alike',27);
INSERT INTO "compound_spellings" VALUES('hexane','reviewed',27);
INSERT INTO "compound_spellings" VALUES('nhexane','reviewed',27);
INSERT INTO "compound_spellings" VALUES('c7h16','alike',28);
INSERT INTO "compound_spellings" VALUES('heptane','reviewed',28);
INSERT INTO "compound_spellings" VALUES('nheptane','reviewed',28);
INSERT INTO "compound_spellings" VALUES('c9h20','alike',29);
INSERT INTO "compound_spellings" VALUES('nnonane','reviewed',29);
INSERT INTO "compound_spellings" VALUES('nonane','reviewed',29);
INSERT INTO "compound_spellings" VALUES('c10h22','alike',30);
INSERT INTO "compound_spellings" VALUES('decane','reviewed',30);
INSERT INTO "compound_spellings" VALUES('ndecane','reviewed',30);
INSERT INTO "compound_spellings" VALUES('c6h12','alike',31);
INSERT INTO "compound_spellings" VALUES('cyclohexane','reviewed',31);
INSERT INTO "compound_spellings" VALUES('hexahydrobenzene','reviewed',31);
INSERT INTO "compound_spellings" VALUES('benzene','reviewed',32);
INSERT INTO "compound_spellings" VALUES('benzol','reviewed',32);
INSERT INTO "compound_spellings" VALUES('c6h6','alike',32);
INSERT INTO "compound_spellings" VALUES('c6h6o','alike',33);
INSERT INTO "compound_spellings" VALUES('carbolicacid','reviewed',33);
INSERT INTO "compound_spellings" VALUES('hydroxybenzene','reviewed',33);
INSERT INTO "compound_spellings" VALUES('phenol','reviewed',33);
INSERT INTO "compound_spellings" VALUES('2pentanone','reviewed',34);
INSERT INTO "compound_spellings" VALUES('c5h10o','alike',34);
INSERT INTO "compound_spellings" VALUES('methylpropylketone','reviewed',34);
INSERT INTO "compound_spellings" VALUES('pentan2one','reviewed',34);
INSERT INTO "compound_spellings" VALUES('pentanone','alike',34);
INSERT INTO "compound_spellings" VALUES('1pentanoicacid','reviewed',35);
INSERT INTO "compound_spellings" VALUES('c5h10o2','alike',35);
INSERT INTO "compound_spellings" VALUES('npentanoicacid','reviewed',35);
INSERT INTO "compound_spellings" VALUES('nvalericacid','reviewed',35);
INSERT INTO "compound_spellings" VALUES('pentanoicacid','reviewed',35);
INSERT INTO "compound_spellings" VALUES('valericacid','reviewed',35);
INSERT INTO "compound_spellings" VALUES('1,4dioxacyclohexane','reviewed',36);
INSERT INTO "compound_spellings" VALUES('1,4dioxan','reviewed',36);
INSERT INTO "compound_spellings" VALUES('1,4dioxane','reviewed',36);
INSERT INTO "compound_spellings" VALUES('c4h8o2','alike',36);
INSERT INTO "compound_spellings" VALUES('dioxacyclohexane','alike',36);
INSERT INTO "compound_spellings" VALUES('dioxan','alike',36);
INSERT INTO "compound_spellings" VALUES('dioxane','reviewed',36);
INSERT INTO "compound_spellings" VALUES('pdioxane','reviewed',36);
INSERT INTO "compound_spellings" VALUES('1,1,2,2tce','reviewed',37);
INSERT INTO "compound_spellings" VALUES('1,1,2,2tetrachloroethane','reviewed',37);
INSERT INTO "compound_spellings" VALUES('acetylenetetrachloride','reviewed',37);
INSERT INTO "compound_spellings" VALUES('c2h2cl4','alike',37);
INSERT INTO "compound_spellings" VALUES('symtetrachloroethane','reviewed',37);
INSERT INTO "compound_spellings" VALUES('tce','alike',37);
INSERT INTO "compound_spellings" VALUES('tetrachloroethane','alike',37);
INSERT INTO "compound_spellings" VALUES('anisol','synonym',38);
INSERT INTO "compound_spellings" VALUES('anisole','name',38);
INSERT INTO "compound_spellings" VALUES('c7h8o','alike',38);
INSERT INTO "compound_spellings" VALUES('methoxybenzene','synonym',38);
INSERT INTO "compound_spellings" VALUES('methylphenylether','synonym',38);
INSERT INTO "compound_spellings" VALUES('phenoxymethane','synonym',38);
INSERT INTO "compound_spellings" VALUES('phenylmethylether','synonym',38);
INSERT INTO "compound_spellings" VALUES('c7h8','alike',39);
INSERT INTO "compound_spellings" VALUES('toluene','reviewed',39);
INSERT INTO "compound_spellings" VALUES('toluol','reviewed',39);
INSERT INTO "compound_spellings" VALUES('h2o','alike',40);
INSERT INTO "compound_spellings" VALUES('water','name',40);
INSERT INTO "compound_spellings" VALUES('clna','alike',41);
INSERT INTO "compound_spellings" VALUES('sodiumchloride','name',41);
CREATE TABLE compounds (
	id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	origin TEXT NOT NULL, 
	formula TEXT, 
	cas TEXT, 
	inchikey TEXT, 
	inchi TEXT, 
	smiles TEXT, 
	family TEXT, 
	carbon_number INTEGER, 
	molar_mass DOUBLE, 
	melting_point DOUBLE, 
	boiling_point DOUBLE, library_key TEXT, 
	CONSTRAINT pk_compounds PRIMARY KEY (id), 
	CONSTRAINT ck_compounds_origin CHECK (origin IN ('curated', 'user', 'imported')), 
	CONSTRAINT ck_compounds_molar_mass CHECK (molar_mass > 0 AND molar_mass < 1e300)
);
INSERT INTO "compounds" VALUES(1,'methanol','curated','CH4O','67-56-1','OKKJLVBELUTLKV-UHFFFAOYSA-N',NULL,'CO','1-alkanol',1,32.042,175.65,337.65,NULL);
INSERT INTO "compounds" VALUES(2,'ethanol','curated','C2H6O','64-17-5','LFQSCWFLJHTTHZ-UHFFFAOYSA-N',NULL,'CCO','1-alkanol',2,46.068,159.01,351.39,NULL);
INSERT INTO "compounds" VALUES(3,'1-propanol','curated','C3H8O','71-23-8','BDERNNFJNOPAEC-UHFFFAOYSA-N',NULL,'CCCO','1-alkanol',3,60.095,148.76,370.19,NULL);
INSERT INTO "compounds" VALUES(4,'1-butanol','curated','C4H10O','71-36-3','LRHPLDYGYMQRHN-UHFFFAOYSA-N',NULL,'CCCCO','1-alkanol',4,74.122,184.55,390.75,NULL);
INSERT INTO "compounds" VALUES(5,'1-pentanol','curated','C5H12O','71-41-0','AMQJEAYHLZJPGS-UHFFFAOYSA-N',NULL,'CCCCCO','1-alkanol',5,88.148,195.57,410.75,NULL);
INSERT INTO "compounds" VALUES(6,'1-hexanol','curated','C6H14O','111-27-3','ZSIAUFGUXNUGDI-UHFFFAOYSA-N',NULL,'CCCCCCO','1-alkanol',6,102.175,226.75,430.05,NULL);
INSERT INTO "compounds" VALUES(7,'1-heptanol','curated','C7H16O','111-70-6','BBMCTIGTTCKYKF-UHFFFAOYSA-N',NULL,'CCCCCCCO','1-alkanol',7,116.201,239.95,451.15,NULL);
INSERT INTO "compounds" VALUES(8,'1-octanol','curated','C8H18O','111-87-5','KBPLFHHGFOOTCA-UHFFFAOYSA-N',NULL,'CCCCCCCCO','1-alkanol',8,130.228,258.45,467.85,NULL);
INSERT INTO "compounds" VALUES(9,'1-decanol','curated','C10H22O','112-30-1','MWKFXSUHUHTGQN-UHFFFAOYSA-N',NULL,'CCCCCCCCCCO','1-alkanol',10,158.281,280.15,502.15,NULL);
INSERT INTO "compounds" VALUES(10,'2-propanol','curated','C3H8O','67-63-0','KFZMGEQAYNKOFK-UHFFFAOYSA-N',NULL,'CC(C)O','2-alkanol',3,60.095,185.24,355.36,NULL);
INSERT INTO "compounds" VALUES(11,'2-pentanol','curated','C5H12O','6032-29-7','JYVLIDXNZAXMDK-UHFFFAOYSA-N',NULL,'CCCC(C)O','2-alkanol',5,88.148,200.15,392.25,NULL);
INSERT INTO "compounds" VALUES(12,'tert-butanol','curated','C4H10O','75-65-0','DKGAVHZHDRPRBM-UHFFFAOYSA-N',NULL,'CC(C)(C)O','tertiary alkanol',4,74.122,298.96,355.45,NULL);
INSERT INTO "compounds" VALUES(13,'butylamine','curated','C4H11N','109-73-9','HQABUPZFAYXKJW-UHFFFAOYSA-N',NULL,'CCCCN','1-alkylamine',4,73.137,224.15,350.15,NULL);
INSERT INTO "compounds" VALUES(14,'pentylamine','curated','C5H13N','110-58-7','DPBLXKKOBLCELK-UHFFFAOYSA-N',NULL,'CCCCCN','1-alkylamine',5,87.163,NULL,377.85,NULL);
INSERT INTO "compounds" VALUES(15,'hexylamine','curated','C6H15N','111-26-2','BMVXCPBXGZKUPN-UHFFFAOYSA-N',NULL,'CCCCCCN','1-alkylamine',6,101.19,252.15,405.15,NULL);
INSERT INTO "compounds" VALUES(16,'heptylamine','curated','C7H17N','111-68-2','WJYIASZWHGOTOU-UHFFFAOYSA-N',NULL,'CCCCCCCN','1-alkylamine',7,115.217,250.15,426.15,NULL);
INSERT INTO "compounds" VALUES(17,'2-aminobutane','curated','C4H11N','13952-84-6','BHRZNVHARXXAHW-UHFFFAOYSA-N',NULL,'CCC(C)N','2-alkylamine',4,73.137,169.15,336.15,NULL);
INSERT INTO "compounds" VALUES(18,'2-aminopentane','curated','C5H13N','63493-28-7','IGEIPFLJVCPEKU-UHFFFAOYSA-N',NULL,'CCCC(C)N','2-alkylamine',5,87.163,NULL,NULL,NULL);
INSERT INTO "compounds" VALUES(19,'2-aminoheptane','curated','C7H17N','123-82-0','VSRBKQFNFZQRBM-UHFFFAOYSA-N',NULL,'CCCCCC(C)N','2-alkylamine',7,115.217,NULL,414.15,NULL);
INSERT INTO "compounds" VALUES(20,'2-aminooctane','curated','C8H19N','693-16-3','HBXNJMZWGSCKPW-UHFFFAOYSA-N',NULL,'CCCCCCC(C)N','2-alkylamine',8,129.243,NULL,438.2,NULL);
INSERT INTO "compounds" VALUES(21,'diethylamine','curated','C4H11N','109-89-7','HPNMFZURTQLUMO-UHFFFAOYSA-N',NULL,'CCNCC','secondary amine',4,73.137,223.15,328.55,NULL);
INSERT INTO "compounds" VALUES(22,'triethylamine','curated','C6H15N','121-44-8','ZMANZCXQSJIPKH-UHFFFAOYSA-N',NULL,'CCN(CC)CC','tertiary amine',6,101.19,158.45,361.95,NULL);
INSERT INTO "compounds" VALUES(23,'cyclohexylamine','curated','C6H13N','108-91-8','PAFZNILMFXTMIY-UHFFFAOYSA-N',NULL,'C1CCC(CC1)N','cycloalkylamine',6,99.174,255.45,406.75,NULL);
INSERT INTO "compounds" VALUES(24,'aniline','curated','C6H7N','62-53-3','PAYRUJLWNCNPSJ-UHFFFAOYSA-N',NULL,'C1=CC=C(C=C1)N','aromatic amine',6,93.126,267.15,457.25,NULL);
INSERT INTO "compounds" VALUES(25,'propane','curated','C3H8','74-98-6','ATUOYWHBWRKTHZ-UHFFFAOYSA-N',NULL,'CCC','alkane',3,44.096,85.4,231.04,NULL);
INSERT INTO "compounds" VALUES(26,'butane','curated','C4H10','106-97-8','IJDNQMDRQITEOD-UHFFFAOYSA-N',NULL,'CCCC','alkane',4,58.122,134.85,272.65,NULL);
INSERT INTO "compounds" VALUES(27,'hexane','curated','C6H14','110-54-3','VLKZOEOYAKHREP-UHFFFAOYSA-N',NULL,'CCCCCC','alkane',6,86.175,177.88,341.87,NULL);
INSERT INTO "compounds" VALUES(28,'heptane','curated','C7H16','142-82-5','IMNFDUFMRHMDMM-UHFFFAOYSA-N',NULL,'CCCCCCC','alkane',7,100.202,182.6,371.53,NULL);
INSERT INTO "compounds" VALUES(29,'nonane','curated','C9H20','111-84-2','BKIMMITUMNQMOS-UHFFFAOYSA-N',NULL,'CCCCCCCCC','alkane',9,128.255,219.68,423.95,NULL);
INSERT INTO "compounds" VALUES(30,'decane','curated','C10H22','124-18-5','DIOQZVSQGTUSAI-UHFFFAOYSA-N',NULL,'CCCCCCCCCC','alkane',10,142.282,243.54,447.25,NULL);
INSERT INTO "compounds" VALUES(31,'cyclohexane','curated','C6H12','110-82-7','XDTMQSROBMDMFD-UHFFFAOYSA-N',NULL,'C1CCCCC1','cycloalkane',6,84.159,279.85,353.85,NULL);
INSERT INTO "compounds" VALUES(32,'benzene','curated','C6H6','71-43-2','UHOVQNZJYSORNB-UHFFFAOYSA-N',NULL,'C1=CC=CC=C1','aromatic',6,78.112,278.69,353.23,NULL);
INSERT INTO "compounds" VALUES(33,'phenol','curated','C6H6O','108-95-2','ISWSIDIOOBJBQZ-UHFFFAOYSA-N',NULL,'C1=CC=C(C=C1)O','aromatic',6,94.111,314.04,454.95,NULL);
INSERT INTO "compounds" VALUES(34,'2-pentanone','curated','C5H10O','107-87-9','XNLICIUVMPYHGG-UHFFFAOYSA-N',NULL,'CCCC(=O)C','ketone',5,86.132,196.32,375.35,NULL);
INSERT INTO "compounds" VALUES(35,'pentanoic acid','curated','C5H10O2','109-52-4','NQPDZGIKBAWPEJ-UHFFFAOYSA-N',NULL,'CCCCC(=O)O','carboxylic acid',5,102.132,239.52,459.25,NULL);
INSERT INTO "compounds" VALUES(36,'1,4-dioxane','curated','C4H8O2','123-91-1','RYHBNJHYFVUHQT-UHFFFAOYSA-N',NULL,'C1COCCO1','cyclic ether',4,88.105,284.9,374.35,NULL);
INSERT INTO "compounds" VALUES(37,'1,1,2,2-tetrachloroethane','curated','C2H2Cl4','79-34-5','QPFMBZIOSGYJDE-UHFFFAOYSA-N',NULL,'C(C(Cl)Cl)(Cl)Cl','chloroalkane',2,167.849,230.85,419.15,NULL);
INSERT INTO "compounds" VALUES(38,'anisole','imported','C7H8O','100-66-3','RDOXTESZEPMUJZ-UHFFFAOYSA-N','InChI=1S/C7H8O/c1-8-7-5-3-2-4-6-7/h2-6H,1H3','COc1ccccc1','ether',7,108.1381,NULL,NULL,'RDOXTESZ');
INSERT INTO "compounds" VALUES(39,'toluene','user','C7H8','108-88-3',NULL,NULL,NULL,NULL,7,92.1387,NULL,NULL,NULL);
INSERT INTO "compounds" VALUES(40,'water','imported','H2O',NULL,'XLYOFNOQVPJJNP-UHFFFAOYSA-N',NULL,NULL,NULL,NULL,18.0153,NULL,NULL,NULL);
INSERT INTO "compounds" VALUES(41,'sodium chloride','imported','ClNa',NULL,'FAPWRFPIFSIZLT-UHFFFAOYSA-M',NULL,NULL,NULL,NULL,58.4427,NULL,NULL,NULL);
CREATE TABLE condition_values (
	dataset_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	value DOUBLE NOT NULL, 
	CONSTRAINT pk_condition_values PRIMARY KEY (dataset_id, position, number), 
	CONSTRAINT ck_condition_values_value CHECK (value > -1e300 AND value < 1e300), 
	CONSTRAINT fk_condition_values_dataset_id_number FOREIGN KEY(dataset_id, number) REFERENCES conditions (dataset_id, number) ON DELETE CASCADE, 
	CONSTRAINT fk_condition_values_point FOREIGN KEY(dataset_id, position) REFERENCES points (dataset_id, position) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "condition_values" VALUES(70,0,0,0.25);
INSERT INTO "condition_values" VALUES(70,1,0,0.75);
CREATE TABLE conditions (
	dataset_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	unit TEXT NOT NULL, 
	compound_id INTEGER, 
	phase TEXT, 
	constant DOUBLE, 
	CONSTRAINT pk_conditions PRIMARY KEY (dataset_id, number), 
	CONSTRAINT fk_conditions_compound_id FOREIGN KEY(compound_id) REFERENCES compounds (id), 
	CONSTRAINT fk_conditions_dataset_id FOREIGN KEY(dataset_id) REFERENCES datasets (id) ON DELETE CASCADE
);
INSERT INTO "conditions" VALUES(70,0,'mass_fraction','1',32,NULL,NULL);
CREATE TABLE "datasets" (
	id INTEGER NOT NULL, 
	source_id INTEGER NOT NULL, 
	system_id INTEGER NOT NULL, 
	property_id INTEGER NOT NULL, 
	quoted_from_id INTEGER, 
	subject_id INTEGER, 
	component_order TEXT NOT NULL, 
	origin TEXT NOT NULL, 
	liquid BOOLEAN NOT NULL, 
	point_count INTEGER NOT NULL, 
	table_label TEXT, 
	phase TEXT, 
	other_phases TEXT, 
	method TEXT, 
	reference_state TEXT, 
	note TEXT, 
	u_t_k DOUBLE, 
	u_p_mpa DOUBLE, 
	u_x DOUBLE, 
	CONSTRAINT pk_datasets PRIMARY KEY (id), 
	CONSTRAINT fk_datasets_property_id FOREIGN KEY(property_id) REFERENCES properties (id), 
	CONSTRAINT fk_datasets_source_id FOREIGN KEY(source_id) REFERENCES sources (id) ON DELETE CASCADE, 
	CONSTRAINT fk_datasets_quoted_from_id FOREIGN KEY(quoted_from_id) REFERENCES sources (id), 
	CONSTRAINT fk_datasets_system_id FOREIGN KEY(system_id) REFERENCES systems (id), 
	CONSTRAINT fk_datasets_subject_id FOREIGN KEY(subject_id) REFERENCES compounds (id), 
	CONSTRAINT ck_datasets_origin CHECK (origin IN ('measured', 'derived', 'extrapolated', 'quoted', 'predicted'))
);
INSERT INTO "datasets" VALUES(65,27,9,9,28,NULL,'21','quoted',1,1,'Discussion','liquid',NULL,NULL,NULL,'An estimate. No temperature or composition is given.',NULL,NULL,NULL);
INSERT INTO "datasets" VALUES(66,27,9,10,28,NULL,'21','quoted',1,1,'Discussion','liquid',NULL,'ultraviolet absorption under pressure',NULL,'No temperature or composition is given.',NULL,NULL,NULL);
INSERT INTO "datasets" VALUES(67,29,32,11,NULL,NULL,'12','measured',1,3,'1','liquid',NULL,'pycnometer',NULL,NULL,NULL,NULL,NULL);
INSERT INTO "datasets" VALUES(68,30,34,12,NULL,NULL,'12','measured',1,9,'Table 1','liquid',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "datasets" VALUES(69,30,34,12,31,NULL,'12','quoted',1,1,'Table 1','liquid',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "datasets" VALUES(70,32,35,11,NULL,NULL,'12','measured',1,2,'run.csv','liquid',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE errata (
	id INTEGER NOT NULL, 
	source_id INTEGER NOT NULL, 
	action TEXT NOT NULL, 
	evidence TEXT NOT NULL, 
	table_label TEXT, 
	table_rows TEXT, 
	table_column TEXT, 
	printed TEXT, 
	corrected TEXT, 
	labelled_by TEXT, 
	CONSTRAINT pk_errata PRIMARY KEY (id), 
	CONSTRAINT ck_errata_action CHECK (action IN ('corrected', 'suspect', 'rejected', 'note')), 
	CONSTRAINT fk_errata_source_id FOREIGN KEY(source_id) REFERENCES sources (id) ON DELETE CASCADE
);
INSERT INTO "errata" VALUES(15,27,'suspect','Eq. 2 carries K = 197 at 298.15 K to 234 here, 3.5 % above the printed value; every other row follows it within 0.6 %. The row''s p* was calculated with 226, so this is no misreading.','Table 1','6','K','226',NULL,'model');
INSERT INTO "errata" VALUES(16,27,'suspect','The row''s V, α and κ give p* = 402.0 J/cm3 and V* = 114.4 cm3/mol, against 411.1 and 114.1; 26 of the 28 rows give p* within 0.6 %. V is also 0.6 % above the 148.35 that α gives from 298.15 K. No single cell explains this.','Table 1','26','p_star','411.1',NULL,'model');
INSERT INTO "errata" VALUES(17,27,'suspect','The row''s α and κ give p* = 430.4 J/cm3, 4.3 % below the printed value, which would need κ = 10.93e-4 /MPa. Either cell may be the wrong one.','Table 1','28','p_star','449.7',NULL,'model');
INSERT INTO "errata" VALUES(18,27,'note','The molar volumes at 313.15 K do not follow from those at 298.15 K and α: 1-propanol has 76.72 for 76.28 cm3/mol, and 1-butanol 92.77 for 93.29. Their V* agree with the printed volumes, so they are kept.','Table 1',NULL,NULL,NULL,NULL,'model');
INSERT INTO "errata" VALUES(19,27,'corrected','Table 1 has both components at 303.15 K and neither at 303.25 K. Eq. 2 carries K_AB = 2258 at 293.15 K to 1394.7 at 303.15 K and 1388.2 at 303.25 K; 1394 is printed.','Table 2','6','T','303.25','303.15','model');
INSERT INTO "errata" VALUES(20,27,'suspect','At x = 0.5 the model gives G^E of about -1420 J/mol with this Q_AB and -740 J/mol without its term, against -823 J/mol measured (10.1021/je00041a022, as quoted by 10.1016/j.fluid.2018.04.007). Q_AB enters G^E only, so H^E and V^E are not affected. The other rows have no measured G^E here to test them.','Table 2','4','Q_AB','0.220',NULL,'model');
INSERT INTO "errata" VALUES(21,27,'note','Table 1 has heptane at 298.15 and 303.15 K only, so this row lacks pure-liquid parameters at its temperature.','Table 2','2',NULL,NULL,NULL,'model');
INSERT INTO "errata" VALUES(22,27,'note','The text cites Sawamura et al. as reference 29; in the list they are reference 30.','Discussion',NULL,NULL,NULL,NULL,'model');
INSERT INTO "errata" VALUES(23,27,'note','The last term has Φ_A for Φ_B, and ṽ_B in both parts of its ratio, which makes it zero. Eq. 9 is the sound form.','Eq. 19',NULL,NULL,NULL,NULL,'model');
INSERT INTO "errata" VALUES(24,27,'note','The last term is garbled, with V_A/V_A for V_B/V_A. It has the form of eq. 24''s third term, with Δv*_AB for Δh*_AB.','Eq. 27',NULL,NULL,NULL,NULL,'model');
INSERT INTO "errata" VALUES(25,27,'note','They are said to coincide for K_B = K_AB = 0, but eq. 11 has a factor ṽ_M, about 1.3, that eq. 27 lacks. Each row of Table 2 therefore names its form in `variant`.','Eqs. 11 and 27',NULL,NULL,NULL,NULL,'model');
INSERT INTO "errata" VALUES(26,27,'note','The surface ratio s_AB is not tabulated. The cube root of V*_A/V*_B stands in for it; taking 1 instead moves H^E by under 15 J/mol.','Eq. 14',NULL,NULL,NULL,NULL,'model');
INSERT INTO "errata" VALUES(27,30,'corrected','Its neighbours give 0.547.','Table 1','4','VE','0.845','0.545','model');
INSERT INTO "errata" VALUES(28,30,'corrected','The decimal point is lost.','Table 2','1','A0','24','2.4','model');
CREATE TABLE erratum_points (
	erratum_id INTEGER NOT NULL, 
	dataset_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	CONSTRAINT pk_erratum_points PRIMARY KEY (erratum_id, dataset_id, position), 
	CONSTRAINT fk_erratum_points_point FOREIGN KEY(dataset_id, position) REFERENCES points (dataset_id, position) ON DELETE CASCADE, 
	CONSTRAINT fk_erratum_points_erratum_id FOREIGN KEY(erratum_id) REFERENCES errata (id) ON DELETE CASCADE
);
INSERT INTO "erratum_points" VALUES(27,68,3);
CREATE TABLE erratum_sets (
	erratum_id INTEGER NOT NULL, 
	set_id INTEGER NOT NULL, 
	CONSTRAINT pk_erratum_sets PRIMARY KEY (erratum_id, set_id), 
	CONSTRAINT fk_erratum_sets_erratum_id FOREIGN KEY(erratum_id) REFERENCES errata (id) ON DELETE CASCADE, 
	CONSTRAINT fk_erratum_sets_set_id FOREIGN KEY(set_id) REFERENCES parameter_sets (id) ON DELETE CASCADE
);
INSERT INTO "erratum_sets" VALUES(15,24);
INSERT INTO "erratum_sets" VALUES(16,44);
INSERT INTO "erratum_sets" VALUES(17,46);
INSERT INTO "erratum_sets" VALUES(19,52);
INSERT INTO "erratum_sets" VALUES(20,50);
INSERT INTO "erratum_sets" VALUES(21,48);
INSERT INTO "erratum_sets" VALUES(28,61);
CREATE TABLE grades (
	system_id INTEGER NOT NULL, 
	dataset_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	value DOUBLE NOT NULL, 
	evidence TEXT NOT NULL, 
	CONSTRAINT pk_grades PRIMARY KEY (system_id, dataset_id, position), 
	CONSTRAINT fk_grades_system_id FOREIGN KEY(system_id) REFERENCES systems (id) ON DELETE CASCADE, 
	CONSTRAINT fk_grades_dataset_id FOREIGN KEY(dataset_id) REFERENCES datasets (id) ON DELETE CASCADE
);
CREATE TABLE ion_spellings (
	spelling TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	ion TEXT NOT NULL, 
	CONSTRAINT pk_ion_spellings PRIMARY KEY (spelling, kind)
);
CREATE TABLE listed_datasets (
	id INTEGER NOT NULL, 
	source_id INTEGER NOT NULL, 
	system_id INTEGER NOT NULL, 
	property_id INTEGER NOT NULL, 
	point_count INTEGER NOT NULL, 
	phase TEXT, 
	t_min_k DOUBLE, 
	t_max_k DOUBLE, 
	p_min_mpa DOUBLE, 
	p_max_mpa DOUBLE, 
	CONSTRAINT pk_listed_datasets PRIMARY KEY (id), 
	CONSTRAINT fk_listed_datasets_source_id FOREIGN KEY(source_id) REFERENCES sources (id), 
	CONSTRAINT fk_listed_datasets_system_id FOREIGN KEY(system_id) REFERENCES systems (id), 
	CONSTRAINT fk_listed_datasets_property_id FOREIGN KEY(property_id) REFERENCES properties (id)
);
INSERT INTO "listed_datasets" VALUES(1,2,1,1,3,'liquid',293.0,304.0,0.101,0.101);
INSERT INTO "listed_datasets" VALUES(2,3,1,1,3,'liquid',298.0,309.0,0.101,0.101);
INSERT INTO "listed_datasets" VALUES(3,4,1,1,3,'liquid',298.0,319.0,0.101325,0.101325);
INSERT INTO "listed_datasets" VALUES(4,5,1,1,3,'liquid',303.0,314.0,0.1,0.1);
INSERT INTO "listed_datasets" VALUES(5,6,1,1,4,'liquid',298.0,309.0,0.101,0.101);
INSERT INTO "listed_datasets" VALUES(6,7,1,1,2,'liquid',293.0,304.0,0.101,0.101);
INSERT INTO "listed_datasets" VALUES(7,8,1,1,4,'liquid',288.0,304.0,0.101,0.101);
INSERT INTO "listed_datasets" VALUES(8,9,1,1,4,'liquid',298.0,314.0,0.101,0.101);
CREATE TABLE listed_findings (
	id INTEGER NOT NULL, 
	source_id INTEGER NOT NULL, 
	system_id INTEGER NOT NULL, 
	property_id INTEGER NOT NULL, 
	compounds TEXT NOT NULL, 
	table_rows TEXT NOT NULL, 
	check_name TEXT NOT NULL, 
	evidence TEXT NOT NULL, 
	table_label TEXT, 
	phase TEXT, 
	subject TEXT, 
	inherited BOOLEAN NOT NULL, 
	disputed BOOLEAN NOT NULL, 
	CONSTRAINT pk_listed_findings PRIMARY KEY (id), 
	CONSTRAINT fk_listed_findings_source_id FOREIGN KEY(source_id) REFERENCES sources (id), 
	CONSTRAINT fk_listed_findings_system_id FOREIGN KEY(system_id) REFERENCES systems (id), 
	CONSTRAINT fk_listed_findings_property_id FOREIGN KEY(property_id) REFERENCES properties (id)
);
CREATE TABLE outdated_systems (
	system_id INTEGER NOT NULL, 
	stamp BIGINT NOT NULL, 
	CONSTRAINT pk_outdated_systems PRIMARY KEY (system_id), 
	CONSTRAINT fk_outdated_systems_system_id FOREIGN KEY(system_id) REFERENCES systems (id) ON DELETE CASCADE
);
CREATE TABLE "parameter_conventions" (
	set_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	CONSTRAINT pk_parameter_conventions PRIMARY KEY (set_id, name), 
	CONSTRAINT fk_parameter_conventions_set_id FOREIGN KEY(set_id) REFERENCES parameter_sets (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "parameter_conventions" VALUES(61,'series','in x1 - x2');
INSERT INTO "parameter_conventions" VALUES(64,'requires','pure_1 pure_2');
INSERT INTO "parameter_conventions" VALUES(66,'requires','pure_1');
INSERT INTO "parameter_conventions" VALUES(67,'fitted_to','madeup2026');
CREATE TABLE "parameter_covariances" (
	set_id INTEGER NOT NULL, 
	name_1 TEXT NOT NULL, 
	name_2 TEXT NOT NULL, 
	value DOUBLE NOT NULL, 
	CONSTRAINT pk_parameter_covariances PRIMARY KEY (set_id, name_1, name_2), 
	CONSTRAINT ck_parameter_covariances_value CHECK (value > -1e300 AND value < 1e300), 
	CONSTRAINT fk_parameter_covariances_set_id FOREIGN KEY(set_id) REFERENCES parameter_sets (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "parameter_covariances" VALUES(1,'A','A',1.4642867560000002048e-03);
INSERT INTO "parameter_covariances" VALUES(1,'A','B',-4.36921187999999960371e-01);
INSERT INTO "parameter_covariances" VALUES(1,'B','B',131.629608);
INSERT INTO "parameter_covariances" VALUES(62,'A','A',4.91705191204481343453e+03);
INSERT INTO "parameter_covariances" VALUES(62,'A','B',-1.64917932019670026026e+01);
INSERT INTO "parameter_covariances" VALUES(62,'B','B',5.53136889321040048361e-02);
INSERT INTO "parameter_covariances" VALUES(63,'A','A',6.08807465249634424241e+03);
INSERT INTO "parameter_covariances" VALUES(63,'A','B',-2.04194040358882595849e+01);
INSERT INTO "parameter_covariances" VALUES(63,'B','B',6.84869469760482491027e-02);
INSERT INTO "parameter_covariances" VALUES(64,'A000','A000',7.98263007647945665393e-15);
INSERT INTO "parameter_covariances" VALUES(65,'A000','A000',1.74492897801036295321e-15);
INSERT INTO "parameter_covariances" VALUES(65,'A000','A100',-1.98103307987976636136e-16);
INSERT INTO "parameter_covariances" VALUES(65,'A100','A100',1.76943930814110621306e-16);
INSERT INTO "parameter_covariances" VALUES(66,'C100','C100',1.97386086487058462421e-07);
INSERT INTO "parameter_covariances" VALUES(67,'A0','A0',7.49527663307602659515e-06);
INSERT INTO "parameter_covariances" VALUES(67,'A0','A1',0.0);
INSERT INTO "parameter_covariances" VALUES(67,'A1','A1',6.24290928318916503404e-05);
CREATE TABLE parameter_datasets (
	set_id INTEGER NOT NULL, 
	dataset_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	CONSTRAINT pk_parameter_datasets PRIMARY KEY (set_id, dataset_id), 
	CONSTRAINT fk_parameter_datasets_set_id FOREIGN KEY(set_id) REFERENCES parameter_sets (id) ON DELETE CASCADE, 
	CONSTRAINT fk_parameter_datasets_dataset_id FOREIGN KEY(dataset_id) REFERENCES datasets (id) ON DELETE CASCADE
);
INSERT INTO "parameter_datasets" VALUES(62,67,0);
INSERT INTO "parameter_datasets" VALUES(63,67,0);
INSERT INTO "parameter_datasets" VALUES(64,67,0);
INSERT INTO "parameter_datasets" VALUES(65,68,0);
INSERT INTO "parameter_datasets" VALUES(66,70,0);
INSERT INTO "parameter_datasets" VALUES(67,68,0);
INSERT INTO "parameter_datasets" VALUES(67,69,1);
CREATE TABLE "parameter_sets" (
	id INTEGER NOT NULL, 
	source_id INTEGER, 
	system_id INTEGER NOT NULL, 
	property_id INTEGER, 
	quoted_from_id INTEGER, 
	model TEXT NOT NULL, 
	component_order TEXT NOT NULL, 
	status TEXT NOT NULL, 
	variant TEXT, 
	table_label TEXT, 
	status_reason TEXT, 
	note TEXT, 
	table_row INTEGER, 
	x_1 DOUBLE, 
	x_2 DOUBLE, 
	x_3 DOUBLE, 
	t_min_k DOUBLE, 
	t_max_k DOUBLE, 
	p_min_mpa DOUBLE, 
	p_max_mpa DOUBLE, 
	origin TEXT NOT NULL, 
	region TEXT, 
	drift DOUBLE, 
	CONSTRAINT pk_parameter_sets PRIMARY KEY (id), 
	CONSTRAINT ck_parameter_sets_x_3 CHECK (x_3 BETWEEN 0 AND 1), 
	CONSTRAINT fk_parameter_sets_system_id FOREIGN KEY(system_id) REFERENCES systems (id), 
	CONSTRAINT ck_parameter_sets_x_1 CHECK (x_1 BETWEEN 0 AND 1), 
	CONSTRAINT ck_parameter_sets_status CHECK (status IN ('validated', 'unchecked', 'suspect', 'rejected')), 
	CONSTRAINT fk_parameter_sets_quoted_from_id FOREIGN KEY(quoted_from_id) REFERENCES sources (id), 
	CONSTRAINT ck_parameter_sets_p_range CHECK (p_min_mpa <= p_max_mpa), 
	CONSTRAINT ck_parameter_sets_t_range CHECK (t_min_k > 0 AND t_min_k <= t_max_k), 
	CONSTRAINT ck_parameter_sets_x_2 CHECK (x_2 BETWEEN 0 AND 1), 
	CONSTRAINT fk_parameter_sets_property_id FOREIGN KEY(property_id) REFERENCES properties (id), 
	CONSTRAINT fk_parameter_sets_source_id FOREIGN KEY(source_id) REFERENCES sources (id) ON DELETE CASCADE, 
	CONSTRAINT ck_parameter_sets_origin CHECK (origin IN ('printed', 'refit', 'saved', 'evaluated', 'library'))
);
INSERT INTO "parameter_sets" VALUES(1,NULL,1,1,NULL,'dippr101','1','validated',NULL,NULL,'It fits its points and passes the checks of shape.',NULL,NULL,NULL,NULL,NULL,278.05,328.25,0.0,0.6,'library','[[288.15,318.15],[101325.0,101325.0],[278.05,328.25],[0.0,600000.0],[],[],318.15]',NULL);
INSERT INTO "parameter_sets" VALUES(19,27,10,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.089 % and 0.049 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',1,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(20,27,11,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.041 % and 0.0031 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',2,NULL,NULL,NULL,293.15,293.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(21,27,11,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.04 % and 0.0046 % (limits: 0.3 % and 1 %). Its density deviates by 0.03 % from 1 value of test.1 (limit: 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',3,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(22,27,11,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.021 % and 0.05 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',4,NULL,NULL,NULL,303.15,303.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(23,27,11,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.095 % and 0.0031 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',5,NULL,NULL,NULL,307.95,307.95,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(24,27,12,NULL,NULL,'eras','1','suspect',NULL,'Table 1','K is 226, but Table 1 row 8 and its bond enthalpy give 233.6. Erratum (model-labelled), suspect: Eq. 2 carries K = 197 at 298.15 K to 234 here, 3.5 % above the printed value; every other row follows it within 0.6 %. The row''s p* was calculated with 226, so this is no misreading.','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',6,NULL,NULL,NULL,293.15,293.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(25,27,12,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.075 % and 0.0063 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',7,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(26,27,12,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.0008 % and 0.019 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',8,NULL,NULL,NULL,313.15,313.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(27,27,13,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.019 % and 0.0046 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',9,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(28,27,13,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.0053 % and 0.00043 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',10,NULL,NULL,NULL,313.15,313.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(29,27,14,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.025 % and 0.015 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',11,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(30,27,15,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.063 % and 0.57 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',12,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(31,27,16,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.0032 % and 0.087 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',13,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(32,27,17,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.016 % and 0.004 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',14,NULL,NULL,NULL,293.15,293.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(33,27,17,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.011 % and 0.0037 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',15,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(34,27,17,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.0041 % and 0.051 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',16,NULL,NULL,NULL,303.15,303.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(35,27,17,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.008 % and 0.0029 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',17,NULL,NULL,NULL,308.15,308.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(36,27,18,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.013 % and 0.0075 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',18,NULL,NULL,NULL,293.15,293.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(37,27,18,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.021 % and 0.011 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',19,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(38,27,18,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.021 % and 0.0094 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',20,NULL,NULL,NULL,307.95,307.95,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(39,27,18,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.019 % and 0.0054 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',21,NULL,NULL,NULL,313.15,313.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(40,27,19,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.002 % and 0.014 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',22,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(41,27,19,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.039 % and 0.31 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',23,NULL,NULL,NULL,313.15,313.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(42,27,20,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.018 % and 0.012 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',24,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(43,27,21,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.025 % and 0.0064 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',25,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(44,27,21,NULL,NULL,'eras','1','suspect',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.29 % and 2.2 % (limits: 0.3 % and 1 %). Erratum (model-labelled), suspect: The row''s V, α and κ give p* = 402.0 J/cm3 and V* = 114.4 cm3/mol, against 411.1 and 114.1; 26 of the 28 rows give p* within 0.6 %. V is also 0.6 % above the 148.35 that α gives from 298.15 K. No single cell explains this.','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',26,NULL,NULL,NULL,303.15,303.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(45,27,22,NULL,NULL,'eras','1','validated',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.095 % and 0.025 % (limits: 0.3 % and 1 %).','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',27,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(46,27,23,NULL,NULL,'eras','1','suspect',NULL,'Table 1','V* and p* from its own V, α and κ differ from the printed ones by 0.019 % and 4.3 % (limits: 0.3 % and 1 %). Erratum (model-labelled), suspect: The row''s α and κ give p* = 430.4 J/cm3, 4.3 % below the printed value, which would need κ = 10.93e-4 /MPa. Either cell may be the wrong one.','The pressure is not stated; 0.101325 MPa is assumed. The alkanols are the 1-isomers, as the caption says.',28,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(47,27,24,NULL,NULL,'eras','12','unchecked','self_association','Table 2','Nothing stored can test it.','Fitted to H^E of T. M. Letcher and J. W. Bayles, J. Chem. Eng. Data, 16, 266-271 (1971); V^E of T. M. Letcher and J. W. Bayles, J. Chem. Eng. Data, 16, 266-271 (1971). The pressure is not stated; 0.101325 MPa is assumed. Component 1 is A. The variant self_association uses eqs. 5 and 11, and cross_association eqs. 24 and 27. An empty Q_AB was not fitted, which is not zero.',1,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(48,27,24,NULL,NULL,'eras','12','unchecked','self_association','Table 2','The paper has no row for pure heptane at this set''s 308.15 K.','Fitted to G^E of T. M. Letcher and J. W. Bayles, J. Chem. Eng. Data, 16, 266-271 (1971). The pressure is not stated; 0.101325 MPa is assumed. Component 1 is A. The variant self_association uses eqs. 5 and 11, and cross_association eqs. 24 and 27. An empty Q_AB was not fitted, which is not zero.',2,NULL,NULL,NULL,308.15,308.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(49,27,25,NULL,NULL,'eras','12','unchecked','self_association','Table 2','Nothing stored can test it.','Fitted to H^E of S. Murakami and R. Fujishiro, Bull. Chem. Soc. Japan, 39, 720-725 (1966); V^E of T. M. Letcher, J. Chem. Thermodyn., 4, 159-173 (1972). The pressure is not stated; 0.101325 MPa is assumed. Component 1 is A. The variant self_association uses eqs. 5 and 11, and cross_association eqs. 24 and 27. An empty Q_AB was not fitted, which is not zero.',3,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(50,27,26,NULL,NULL,'eras','12','suspect','cross_association','Table 2','Erratum (model-labelled), suspect: At x = 0.5 the model gives G^E of about -1420 J/mol with this Q_AB and -740 J/mol without its term, against -823 J/mol measured (10.1021/je00041a022, as quoted by 10.1016/j.fluid.2018.04.007). Q_AB enters G^E only, so H^E and V^E are not affected. The other rows have no measured G^E here to test them.','Fitted to H^E of K. Nakanishi, H. Touhara, and N. Watanabe, Bull. Chem. Soc. Japan, 43, 2671-2676 (1970); G^E of M. M. Abott, S. A. Karlsruher, and B.D. Smith, Int. DATA Ser., Sel. Data Mixtures, Ser. A, 266-272 (1985); V^E of K. Nakanishi and H. Shirai, Bull. Chem. Soc. Japan, 43, 1634-1642 (1970). The pressure is not stated; 0.101325 MPa is assumed. Component 1 is A. The variant self_association uses eqs. 5 and 11, and cross_association eqs. 24 and 27. An empty Q_AB was not fitted, which is not zero.',4,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(51,27,27,NULL,NULL,'eras','12','unchecked','cross_association','Table 2','Nothing stored can test it.','Fitted to H^E of F. Ratkovics, J. Liszi, M. Laszlo, B. Szeiler, and J. Devay, Acta Chim. Sci. Hung., 77, 249-265 (1973); V^E of L. Domonkos and F. Ratkovics, Monatshefte f. Chemie, 113, 1119-1126 (1982). The pressure is not stated; 0.101325 MPa is assumed. Component 1 is A. The variant self_association uses eqs. 5 and 11, and cross_association eqs. 24 and 27. An empty Q_AB was not fitted, which is not zero.',5,NULL,NULL,NULL,293.15,293.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(52,27,27,NULL,NULL,'eras','12','unchecked','cross_association','Table 2','Nothing stored can test it.','Fitted to G^E of J. L. Copp and D. H. Everett, Farad. Soc. Discuss., 15, 174-188 (1953). The pressure is not stated; 0.101325 MPa is assumed. Component 1 is A. The variant self_association uses eqs. 5 and 11, and cross_association eqs. 24 and 27. An empty Q_AB was not fitted, which is not zero.',6,NULL,NULL,NULL,303.15,303.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(53,27,28,NULL,NULL,'eras','12','unchecked','cross_association','Table 2','Nothing stored can test it.','Fitted to H^E of A. Chaud and D. V. Fenby, J. Chem. Eng. Data, 22, 289-290 (1977); V^E of J. L. Copp and T. J. V. Findlay, Trans. Farad. Soc., 56, 13-22 (1960). The pressure is not stated; 0.101325 MPa is assumed. Component 1 is A. The variant self_association uses eqs. 5 and 11, and cross_association eqs. 24 and 27. An empty Q_AB was not fitted, which is not zero.',7,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(54,27,28,NULL,NULL,'eras','12','unchecked','cross_association','Table 2','Nothing stored can test it.','Fitted to G^E of J. L. Copp and D. H. Everett, Farad. Soc. Discuss., 15, 174-188 (1953). The pressure is not stated; 0.101325 MPa is assumed. Component 1 is A. The variant self_association uses eqs. 5 and 11, and cross_association eqs. 24 and 27. An empty Q_AB was not fitted, which is not zero.',8,NULL,NULL,NULL,307.95,307.95,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(55,27,29,NULL,NULL,'eras','12','unchecked','cross_association','Table 2','Nothing stored can test it.','Fitted to G^E of M. K. Dutta Choudhury, Indian J. Chem., 14A, 553-556 (1976). The pressure is not stated; 0.101325 MPa is assumed. Component 1 is A. The variant self_association uses eqs. 5 and 11, and cross_association eqs. 24 and 27. An empty Q_AB was not fitted, which is not zero.',9,NULL,NULL,NULL,293.15,293.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(56,27,29,NULL,NULL,'eras','12','unchecked','cross_association','Table 2','Nothing stored can test it.','Fitted to H^E of T. J. V. Findley, Aust. J. Chem., 14, 520-526 (1961); V^E of J. L. Copp and T. J. V. Findlay, Trans. Farad. Soc., 56, 13-22 (1960). The pressure is not stated; 0.101325 MPa is assumed. Component 1 is A. The variant self_association uses eqs. 5 and 11, and cross_association eqs. 24 and 27. An empty Q_AB was not fitted, which is not zero.',10,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(57,27,30,NULL,NULL,'eras','12','unchecked','cross_association','Table 2','Nothing stored can test it.','Fitted to H^E of T. J. V. Findley, Aust. J. Chem., 14, 520-526 (1961); V^E of J. L. Copp and T. J. V. Findlay, Trans. Farad. Soc., 56, 13-22 (1960). The pressure is not stated; 0.101325 MPa is assumed. Component 1 is A. The variant self_association uses eqs. 5 and 11, and cross_association eqs. 24 and 27. An empty Q_AB was not fitted, which is not zero.',11,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(58,27,30,NULL,NULL,'eras','12','unchecked','cross_association','Table 2','Nothing stored can test it.','Fitted to G^E of Kil W. Chun, J. C. Drummond, W. H. Smith, and R. R. Davidson, J. Chem. Eng. Data, 20, 58-61 (1975). The pressure is not stated; 0.101325 MPa is assumed. Component 1 is A. The variant self_association uses eqs. 5 and 11, and cross_association eqs. 24 and 27. An empty Q_AB was not fitted, which is not zero.',12,NULL,NULL,NULL,313.15,313.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(59,27,31,NULL,NULL,'eras','12','unchecked','cross_association','Table 2','Nothing stored can test it.','Fitted to H^E of M. K. Dutta Choudhury and H. B. Mathur, Indian J. Chem., 14A, 371-376 (1976); V^E of Shirish D Pradhan, Proc. Indian Acad. Sci. (Chem. Sci.), 90, 261-273 (1981). The pressure is not stated; 0.101325 MPa is assumed. Component 1 is A. The variant self_association uses eqs. 5 and 11, and cross_association eqs. 24 and 27. An empty Q_AB was not fitted, which is not zero.',13,NULL,NULL,NULL,298.15,298.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(60,27,31,NULL,NULL,'eras','12','unchecked','cross_association','Table 2','Nothing stored can test it.','Fitted to G^E of M. K. Dutta Choudhury, Indian J. Chem., 14A, 553-556 (1976). The pressure is not stated; 0.101325 MPa is assumed. Component 1 is A. The variant self_association uses eqs. 5 and 11, and cross_association eqs. 24 and 27. An empty Q_AB was not fitted, which is not zero.',14,NULL,NULL,NULL,313.15,313.15,0.101325,0.101325,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(61,30,34,12,NULL,'redlich_kister','12','validated',NULL,'Table 2','It fits 10 points of its source: rms deviation 0.0015 cm3/mol, at most 0.0024 cm3/mol (stated: 0.002 cm3/mol).',NULL,1,NULL,NULL,NULL,298.15,298.15,0.1,0.1,'printed',NULL,NULL);
INSERT INTO "parameter_sets" VALUES(62,NULL,11,11,NULL,'dippr100','1','unchecked',NULL,NULL,'It has too few points to test it.',NULL,NULL,NULL,NULL,NULL,297.15,299.15,0.0,0.6,'evaluated','[[298.15,298.15],[101325.0,101325.0],[297.15,299.15],[0.0,600000.0],[],[],298.15]',0.0);
INSERT INTO "parameter_sets" VALUES(63,NULL,33,11,NULL,'dippr100','1','unchecked',NULL,NULL,'It has too few points to test it.',NULL,NULL,NULL,NULL,NULL,297.15,299.15,0.0,0.6,'evaluated','[[298.15,298.15],[101325.0,101325.0],[297.15,299.15],[0.0,600000.0],[],[],298.15]',0.0);
INSERT INTO "parameter_sets" VALUES(64,NULL,32,11,NULL,'skewed_redlich_kister','12','unchecked','molar_volume',NULL,'It has too few points to test it.',NULL,NULL,NULL,NULL,NULL,297.15,299.15,0.07,0.6,'evaluated','[[298.15,298.15],[101325.0,101325.0],[297.15,299.15],[70000.0,600000.0],[[0.0,0.2575],[1.0,1.0]],[],298.15]',0.0);
INSERT INTO "parameter_sets" VALUES(65,NULL,34,12,NULL,'skewed_redlich_kister','12','validated','excess',NULL,'It fits its points and passes the checks of shape.',NULL,NULL,NULL,NULL,NULL,297.15,299.15,0.07,0.6,'evaluated','[[298.15,298.15],[101325.0,101325.0],[297.15,299.15],[70000.0,600000.0],[[0.0,1.0]],[],298.15]',0.0);
INSERT INTO "parameter_sets" VALUES(66,NULL,35,11,NULL,'solution','12','validated','logarithmic',NULL,'It fits its points and passes the checks of shape.',NULL,NULL,NULL,NULL,NULL,297.15,299.15,0.07,0.6,'evaluated','[[298.15,298.15],[101325.0,101325.0],[297.15,299.15],[70000.0,600000.0],[[0.281723094,0.282723094],[0.773063517,1.0]],[],298.15]',0.0);
INSERT INTO "parameter_sets" VALUES(67,30,34,12,NULL,'redlich_kister','12','validated',NULL,NULL,'It fits 10 points of its source: rms deviation 0.0015 cm3/mol, at most 0.0023 cm3/mol (the paper''s own fit: 0.002 cm3/mol).',NULL,NULL,NULL,NULL,NULL,298.15,298.15,0.1,0.1,'saved',NULL,0.0);
CREATE TABLE parameter_sources (
	set_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	source_id INTEGER NOT NULL, 
	CONSTRAINT pk_parameter_sources PRIMARY KEY (set_id, position), 
	CONSTRAINT fk_parameter_sources_source_id FOREIGN KEY(source_id) REFERENCES sources (id), 
	CONSTRAINT fk_parameter_sources_set_id FOREIGN KEY(set_id) REFERENCES parameter_sets (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "parameter_sources" VALUES(1,1,1);
INSERT INTO "parameter_sources" VALUES(1,4,2);
INSERT INTO "parameter_sources" VALUES(1,3,3);
INSERT INTO "parameter_sources" VALUES(1,8,4);
INSERT INTO "parameter_sources" VALUES(1,5,5);
INSERT INTO "parameter_sources" VALUES(1,2,6);
INSERT INTO "parameter_sources" VALUES(1,6,7);
INSERT INTO "parameter_sources" VALUES(1,7,8);
INSERT INTO "parameter_sources" VALUES(1,0,9);
CREATE TABLE "parameter_values" (
	set_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	reported BOOLEAN NOT NULL, 
	value DOUBLE NOT NULL, 
	unit TEXT NOT NULL, 
	uncertainty DOUBLE, 
	CONSTRAINT pk_parameter_values PRIMARY KEY (set_id, name), 
	CONSTRAINT ck_parameter_values_uncertainty CHECK (uncertainty > 0 AND uncertainty < 1e300), 
	CONSTRAINT fk_parameter_values_set_id FOREIGN KEY(set_id) REFERENCES parameter_sets (id) ON DELETE CASCADE, 
	CONSTRAINT ck_parameter_values_value CHECK (value > -1e300 AND value < 1e300)
)
 WITHOUT ROWID

;
INSERT INTO "parameter_values" VALUES(1,'A',0,0,-11.50764,'1',0.038266);
INSERT INTO "parameter_values" VALUES(1,'B',1,0,1371.53,'K',1.1472994726748547478e+01);
INSERT INTO "parameter_values" VALUES(1,'median_deviation',4,1,0.0113,'1',NULL);
INSERT INTO "parameter_values" VALUES(1,'papers',3,1,9.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(1,'points',2,1,31.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(1,'rms_deviation',5,1,0.0328,'1',NULL);
INSERT INTO "parameter_values" VALUES(1,'spread',6,1,0.0348,'1',NULL);
INSERT INTO "parameter_values" VALUES(19,'K',0,0,986.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(19,'V_m',2,0,40.72,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(19,'V_star',3,0,32.1,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(19,'alpha',4,0,0.001189,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(19,'delta_h',6,0,-25.1,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(19,'delta_v',7,0,-5.6,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(19,'kappa',5,0,0.001248,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(19,'p_star',1,0,423.1,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(20,'K',0,0,377.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(20,'V_m',2,0,58.37,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(20,'V_star',3,0,46.8,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(20,'alpha',4,0,0.00112,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(20,'delta_h',6,0,-25.1,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(20,'delta_v',7,0,-5.6,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(20,'kappa',5,0,0.001105,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(20,'p_star',1,0,422.7,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(21,'K',0,0,317.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(21,'V_m',2,0,58.66,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(21,'V_star',3,0,46.9,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(21,'alpha',4,0,0.00112,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(21,'delta_h',6,0,-25.1,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(21,'delta_v',7,0,-5.6,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(21,'kappa',5,0,0.001153,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(21,'p_star',1,0,411.8,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(22,'K',0,0,267.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(22,'V_m',2,0,58.99,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(22,'V_star',3,0,47.1,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(22,'alpha',4,0,0.00112,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(22,'delta_h',6,0,-25.1,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(22,'delta_v',7,0,-5.6,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(22,'kappa',5,0,0.001195,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(22,'p_star',1,0,403.9,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(23,'K',0,0,230.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(23,'V_m',2,0,59.3,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(23,'V_star',3,0,47.2,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(23,'alpha',4,0,0.00112,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(23,'delta_h',6,0,-25.1,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(23,'delta_v',7,0,-5.6,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(23,'kappa',5,0,0.001245,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(23,'p_star',1,0,393.6,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(24,'K',0,0,226.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(24,'V_m',2,0,74.74,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(24,'V_star',3,0,60.9,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(24,'alpha',4,0,0.00102,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(24,'delta_h',6,0,-25.1,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(24,'delta_v',7,0,-5.6,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(24,'kappa',5,0,0.000955,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(24,'p_star',1,0,428.4,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(25,'K',0,0,197.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(25,'V_m',2,0,75.12,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(25,'V_star',3,0,61.1,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(25,'alpha',4,0,0.00102,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(25,'delta_h',6,0,-25.1,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(25,'delta_v',7,0,-5.6,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(25,'kappa',5,0,0.001006,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(25,'p_star',1,0,414.1,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(26,'K',0,0,121.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(26,'V_m',2,0,76.72,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(26,'V_star',3,0,62.0,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(26,'alpha',4,0,0.00102,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(26,'delta_h',6,0,-25.1,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(26,'delta_v',7,0,-5.6,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(26,'kappa',5,0,0.00112,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(26,'p_star',1,0,390.2,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(27,'K',0,0,175.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(27,'V_m',2,0,91.98,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(27,'V_star',3,0,75.7,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(27,'alpha',4,0,0.000932,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(27,'delta_h',6,0,-25.1,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(27,'delta_v',7,0,-5.6,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(27,'kappa',5,0,0.000942,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(27,'p_star',1,0,396.7,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(28,'K',0,0,108.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(28,'V_m',2,0,92.77,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(28,'V_star',3,0,75.7,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(28,'alpha',4,0,0.00095,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(28,'delta_h',6,0,-25.1,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(28,'delta_v',7,0,-5.6,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(28,'kappa',5,0,0.001025,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(28,'p_star',1,0,392.9,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(29,'K',0,0,120.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(29,'V_m',2,0,125.26,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(29,'V_star',3,0,104.3,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(29,'alpha',4,0,0.000858,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(29,'delta_h',6,0,-25.1,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(29,'delta_v',7,0,-5.6,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(29,'kappa',5,0,0.000836,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(29,'p_star',1,0,405.0,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(30,'K',0,0,89.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(30,'V_m',2,0,158.34,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(30,'V_star',3,0,131.7,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(30,'alpha',4,0,0.000852,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(30,'delta_h',6,0,-25.1,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(30,'delta_v',7,0,-5.6,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(30,'kappa',5,0,0.000777,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(30,'p_star',1,0,439.0,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(31,'K',0,0,88.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(31,'V_m',2,0,191.57,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(31,'V_star',3,0,160.1,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(31,'alpha',4,0,0.000818,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(31,'delta_h',6,0,-25.1,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(31,'delta_v',7,0,-5.6,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(31,'kappa',5,0,0.000733,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(31,'p_star',1,0,446.0,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(32,'K',0,0,0.89,'1',NULL);
INSERT INTO "parameter_values" VALUES(32,'V_m',2,0,103.77,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(32,'V_star',3,0,78.6,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(32,'alpha',4,0,0.00152,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(32,'delta_h',6,0,-8.5,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(32,'delta_v',7,0,-4.7,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(32,'kappa',5,0,0.001399,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(32,'p_star',1,0,518.2,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(33,'K',0,0,0.84,'1',NULL);
INSERT INTO "parameter_values" VALUES(33,'V_m',2,0,104.57,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(33,'V_star',3,0,78.8,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(33,'alpha',4,0,0.00153,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(33,'delta_h',6,0,-8.5,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(33,'delta_v',7,0,-4.7,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(33,'kappa',5,0,0.001471,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(33,'p_star',1,0,511.3,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(34,'K',0,0,0.79,'1',NULL);
INSERT INTO "parameter_values" VALUES(34,'V_m',2,0,105.37,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(34,'V_star',3,0,79.0,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(34,'alpha',4,0,0.00154,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(34,'delta_h',6,0,-8.5,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(34,'delta_v',7,0,-4.7,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(34,'kappa',5,0,0.001549,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(34,'p_star',1,0,503.8,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(35,'K',0,0,0.75,'1',NULL);
INSERT INTO "parameter_values" VALUES(35,'V_m',2,0,106.18,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(35,'V_star',3,0,79.2,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(35,'alpha',4,0,0.00155,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(35,'delta_h',6,0,-8.5,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(35,'delta_v',7,0,-4.7,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(35,'kappa',5,0,0.001633,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(35,'p_star',1,0,495.0,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(36,'K',0,0,0.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(36,'V_m',2,0,139.11,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(36,'V_star',3,0,107.2,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(36,'alpha',4,0,0.001275,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(36,'delta_h',6,0,0.0,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(36,'delta_v',7,0,0.0,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(36,'kappa',5,0,0.001335,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(36,'p_star',1,0,471.3,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(37,'K',0,0,0.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(37,'V_m',2,0,140.01,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(37,'V_star',3,0,107.4,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(37,'alpha',4,0,0.001285,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(37,'delta_h',6,0,0.0,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(37,'delta_v',7,0,0.0,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(37,'kappa',5,0,0.001392,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(37,'p_star',1,0,467.6,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(38,'K',0,0,0.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(38,'V_m',2,0,141.78,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(38,'V_star',3,0,108.0,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(38,'alpha',4,0,0.001295,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(38,'delta_h',6,0,0.0,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(38,'delta_v',7,0,0.0,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(38,'kappa',5,0,0.001524,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(38,'p_star',1,0,451.2,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(39,'K',0,0,0.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(39,'V_m',2,0,142.72,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(39,'V_star',3,0,108.1,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(39,'alpha',4,0,0.00131,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(39,'delta_h',6,0,0.0,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(39,'delta_v',7,0,0.0,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(39,'kappa',5,0,0.001599,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(39,'p_star',1,0,447.0,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(40,'K',0,0,0.96,'1',NULL);
INSERT INTO "parameter_values" VALUES(40,'V_m',2,0,99.77,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(40,'V_star',3,0,77.5,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(40,'alpha',4,0,0.00131,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(40,'delta_h',6,0,-13.2,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(40,'delta_v',7,0,-2.8,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(40,'kappa',5,0,0.00159,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(40,'p_star',1,0,374.6,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(41,'K',0,0,0.74,'1',NULL);
INSERT INTO "parameter_values" VALUES(41,'V_m',2,0,101.62,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(41,'V_star',3,0,78.0,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(41,'alpha',4,0,0.00132,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(41,'delta_h',6,0,-13.2,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(41,'delta_v',7,0,-2.8,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(41,'kappa',5,0,0.001854,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(41,'p_star',1,0,351.1,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(42,'K',0,0,0.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(42,'V_m',2,0,131.57,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(42,'V_star',3,0,99.5,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(42,'alpha',4,0,0.00139,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(42,'delta_h',6,0,0.0,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(42,'delta_v',7,0,0.0,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(42,'kappa',5,0,0.00172,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(42,'p_star',1,0,421.4,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(43,'K',0,0,0.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(43,'V_m',2,0,147.42,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(43,'V_star',3,0,113.7,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(43,'alpha',4,0,0.001247,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(43,'delta_h',6,0,0.0,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(43,'delta_v',7,0,0.0,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(43,'kappa',5,0,0.001447,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(43,'p_star',1,0,431.7,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(44,'K',0,0,0.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(44,'V_m',2,0,149.28,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(44,'V_star',3,0,114.1,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(44,'alpha',4,0,0.00127,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(44,'delta_h',6,0,0.0,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(44,'delta_v',7,0,0.0,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(44,'kappa',5,0,0.00163,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(44,'p_star',1,0,411.1,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(45,'K',0,0,0.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(45,'V_m',2,0,178.88,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(45,'V_star',3,0,141.6,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(45,'alpha',4,0,0.001083,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(45,'delta_h',6,0,0.0,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(45,'delta_v',7,0,0.0,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(45,'kappa',5,0,0.001171,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(45,'p_star',1,0,441.0,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(46,'K',0,0,0.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(46,'V_m',2,0,195.95,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(46,'V_star',3,0,155.9,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(46,'alpha',4,0,0.001044,'1/K',NULL);
INSERT INTO "parameter_values" VALUES(46,'delta_h',6,0,0.0,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(46,'delta_v',7,0,0.0,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(46,'kappa',5,0,0.001142,'1/MPa',NULL);
INSERT INTO "parameter_values" VALUES(46,'p_star',1,0,449.7,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(47,'K_AB',0,0,0.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(47,'Q_AB',4,0,0.012,'J/(cm3 K)',NULL);
INSERT INTO "parameter_values" VALUES(47,'X_AB',3,0,8.8,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(47,'delta_h_AB',1,0,0.0,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(47,'delta_v_AB',2,0,0.0,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(48,'K_AB',0,0,0.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(48,'Q_AB',4,0,0.012,'J/(cm3 K)',NULL);
INSERT INTO "parameter_values" VALUES(48,'X_AB',3,0,8.8,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(48,'delta_h_AB',1,0,0.0,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(48,'delta_v_AB',2,0,0.0,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(49,'K_AB',0,0,0.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(49,'X_AB',3,0,7.3,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(49,'delta_h_AB',1,0,0.0,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(49,'delta_v_AB',2,0,0.0,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(50,'K_AB',0,0,3663.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(50,'Q_AB',4,0,0.22,'J/(cm3 K)',NULL);
INSERT INTO "parameter_values" VALUES(50,'X_AB',3,0,11.2,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(50,'delta_h_AB',1,0,-44.6,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(50,'delta_v_AB',2,0,-15.2,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(51,'K_AB',0,0,2258.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(51,'X_AB',3,0,12.9,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(51,'delta_h_AB',1,0,-35.6,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(51,'delta_v_AB',2,0,-14.0,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(52,'K_AB',0,0,1394.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(52,'Q_AB',4,0,0.035,'J/(cm3 K)',NULL);
INSERT INTO "parameter_values" VALUES(52,'X_AB',3,0,12.9,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(52,'delta_h_AB',1,0,-35.6,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(52,'delta_v_AB',2,0,-14.0,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(53,'K_AB',0,0,154.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(53,'X_AB',3,0,8.0,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(53,'delta_h_AB',1,0,-32.4,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(53,'delta_v_AB',2,0,-15.1,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(54,'K_AB',0,0,101.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(54,'Q_AB',4,0,0.091,'J/(cm3 K)',NULL);
INSERT INTO "parameter_values" VALUES(54,'X_AB',3,0,8.0,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(54,'delta_h_AB',1,0,-32.4,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(54,'delta_v_AB',2,0,-15.1,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(55,'K_AB',0,0,125.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(55,'Q_AB',4,0,0.11,'J/(cm3 K)',NULL);
INSERT INTO "parameter_values" VALUES(55,'X_AB',3,0,6.9,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(55,'delta_h_AB',1,0,-32.4,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(55,'delta_v_AB',2,0,-15.2,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(56,'K_AB',0,0,100.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(56,'X_AB',3,0,6.9,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(56,'delta_h_AB',1,0,-32.4,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(56,'delta_v_AB',2,0,-15.2,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(57,'K_AB',0,0,77.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(57,'X_AB',3,0,3.4,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(57,'delta_h_AB',1,0,-32.4,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(57,'delta_v_AB',2,0,-15.8,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(58,'K_AB',0,0,41.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(58,'Q_AB',4,0,0.1,'J/(cm3 K)',NULL);
INSERT INTO "parameter_values" VALUES(58,'X_AB',3,0,3.4,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(58,'delta_h_AB',1,0,-32.4,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(58,'delta_v_AB',2,0,-15.8,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(59,'K_AB',0,0,1162.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(59,'X_AB',3,0,11.8,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(59,'delta_h_AB',1,0,-38.5,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(59,'delta_v_AB',2,0,-10.1,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(60,'K_AB',0,0,552.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(60,'Q_AB',4,0,0.023,'J/(cm3 K)',NULL);
INSERT INTO "parameter_values" VALUES(60,'X_AB',3,0,11.8,'J/cm3',NULL);
INSERT INTO "parameter_values" VALUES(60,'delta_h_AB',1,0,-38.5,'kJ/mol',NULL);
INSERT INTO "parameter_values" VALUES(60,'delta_v_AB',2,0,-10.1,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(61,'A0',0,0,2.4,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(61,'A1',1,0,0.6,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(61,'sigma',2,1,0.002,'cm3/mol',NULL);
INSERT INTO "parameter_values" VALUES(62,'A',0,0,9.95464798779888610652e+02,'kg/m3',7.01216935908197598354e+01);
INSERT INTO "parameter_values" VALUES(62,'B',1,0,-7.05563638369574253061e-01,'kg/m3/K1',2.35188624155387243641e-01);
INSERT INTO "parameter_values" VALUES(62,'median_deviation',4,1,1.45e-16,'1',NULL);
INSERT INTO "parameter_values" VALUES(62,'papers',3,1,1.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(62,'points',2,1,1.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(62,'rms_deviation',5,1,1.45e-16,'1',NULL);
INSERT INTO "parameter_values" VALUES(62,'spread',6,1,0.001,'1',NULL);
INSERT INTO "parameter_values" VALUES(63,'A',0,0,1.10767792128761288945e+03,'kg/m3',7.80261151954673692898e+01);
INSERT INTO "parameter_values" VALUES(63,'B',1,0,-7.85097840978071892514e-01,'kg/m3/K1',2.61700108857539914808e-01);
INSERT INTO "parameter_values" VALUES(63,'median_deviation',4,1,9.11e-16,'1',NULL);
INSERT INTO "parameter_values" VALUES(63,'papers',3,1,1.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(63,'points',2,1,1.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(63,'rms_deviation',5,1,9.11e-16,'1',NULL);
INSERT INTO "parameter_values" VALUES(63,'spread',6,1,0.001,'1',NULL);
INSERT INTO "parameter_values" VALUES(64,'A000',2,0,-9.37996001757210192892e-08,'m3/mol',8.93455655109947625373e-08);
INSERT INTO "parameter_values" VALUES(64,'T0',1,0,298.0,'K',NULL);
INSERT INTO "parameter_values" VALUES(64,'median_deviation',5,1,1.02e-10,'1',NULL);
INSERT INTO "parameter_values" VALUES(64,'papers',4,1,1.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(64,'points',3,1,1.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(64,'rms_deviation',6,1,1.02e-10,'1',NULL);
INSERT INTO "parameter_values" VALUES(64,'skew',0,0,0.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(64,'spread',7,1,0.0003,'1',NULL);
INSERT INTO "parameter_values" VALUES(65,'A000',2,0,2.39650608348518596719e-06,'m3/mol',4.17723470493383124699e-08);
INSERT INTO "parameter_values" VALUES(65,'A100',3,0,5.9851174596760693021e-07,'m3/mol',1.33020273197024605253e-08);
INSERT INTO "parameter_values" VALUES(65,'T0',1,0,298.0,'K',NULL);
INSERT INTO "parameter_values" VALUES(65,'median_deviation',6,1,1.41e-09,'m3/mol',NULL);
INSERT INTO "parameter_values" VALUES(65,'papers',5,1,1.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(65,'points',4,1,9.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(65,'rms_deviation',7,1,1.72e-09,'m3/mol',NULL);
INSERT INTO "parameter_values" VALUES(65,'skew',0,0,0.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(65,'spread',8,1,3.13e-08,'m3/mol',NULL);
INSERT INTO "parameter_values" VALUES(66,'C100',2,0,-1.29253120769990681449e-02,'1',4.44281539664949918534e-04);
INSERT INTO "parameter_values" VALUES(66,'T0',1,0,298.0,'K',NULL);
INSERT INTO "parameter_values" VALUES(66,'median_deviation',5,1,5.34e-06,'1',NULL);
INSERT INTO "parameter_values" VALUES(66,'papers',4,1,1.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(66,'points',3,1,2.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(66,'rms_deviation',6,1,6.92e-06,'1',NULL);
INSERT INTO "parameter_values" VALUES(66,'skew',0,0,-0.2,'1',NULL);
INSERT INTO "parameter_values" VALUES(66,'spread',7,1,0.000445,'1',NULL);
INSERT INTO "parameter_values" VALUES(67,'A0',0,0,2.39957049014653867047e+00,'cm3/mol',2.73775028683699095735e-03);
INSERT INTO "parameter_values" VALUES(67,'A1',1,0,5.97979797979798277651e-01,'cm3/mol',7.90120831467514515844e-03);
INSERT INTO "parameter_values" VALUES(67,'points',3,1,10.0,'1',NULL);
INSERT INTO "parameter_values" VALUES(67,'sigma',2,1,1.72239092292414582019e-03,'cm3/mol',NULL);
CREATE TABLE points (
	dataset_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	table_row INTEGER NOT NULL, 
	t_k DOUBLE, 
	p_mpa DOUBLE, 
	x_1 DOUBLE, 
	x_2 DOUBLE, 
	x_3 DOUBLE, 
	subsystem_id INTEGER, 
	value DOUBLE NOT NULL, 
	uncertainty DOUBLE, 
	status TEXT NOT NULL, 
	note TEXT, 
	CONSTRAINT pk_points PRIMARY KEY (dataset_id, position), 
	CONSTRAINT ck_points_status CHECK (status = 'ok' OR status = 'corrected' OR status = 'suspect' OR status = 'rejected'), 
	CONSTRAINT ck_points_p_mpa CHECK (p_mpa > -1e300 AND p_mpa < 1e300), 
	CONSTRAINT ck_points_t_k CHECK (t_k > 0 AND t_k < 1e300), 
	CONSTRAINT ck_points_uncertainty CHECK (uncertainty > 0 AND uncertainty < 1e300), 
	CONSTRAINT ck_points_value CHECK (value > -1e300 AND value < 1e300), 
	CONSTRAINT ck_points_x_1 CHECK (x_1 BETWEEN 0 AND 1), 
	CONSTRAINT ck_points_x_2 CHECK (x_2 BETWEEN 0 AND 1), 
	CONSTRAINT ck_points_x_3 CHECK (x_3 BETWEEN 0 AND 1), 
	CONSTRAINT fk_points_dataset_id FOREIGN KEY(dataset_id) REFERENCES datasets (id) ON DELETE CASCADE, 
	CONSTRAINT fk_points_subsystem_id FOREIGN KEY(subsystem_id) REFERENCES systems (id)
)
 WITHOUT ROWID

;
INSERT INTO "points" VALUES(65,0,1,NULL,NULL,NULL,NULL,NULL,NULL,-32.6,NULL,'ok',NULL);
INSERT INTO "points" VALUES(66,0,1,NULL,NULL,NULL,NULL,NULL,NULL,-10.7,NULL,'ok',NULL);
INSERT INTO "points" VALUES(67,0,1,298.15,0.101325,0.0,1.0,NULL,33,873.601,0.1,'ok',NULL);
INSERT INTO "points" VALUES(67,1,2,298.15,0.101325,0.25,0.75,NULL,NULL,857.901,0.1,'ok',NULL);
INSERT INTO "points" VALUES(67,2,3,298.15,0.101325,1.0,0.0,NULL,11,785.101,0.1,'ok',NULL);
INSERT INTO "points" VALUES(68,0,1,298.15,0.1,0.1,0.9,NULL,NULL,0.174,0.003,'ok',NULL);
INSERT INTO "points" VALUES(68,1,2,298.15,0.1,0.2,0.8,NULL,NULL,0.325,0.003,'ok',NULL);
INSERT INTO "points" VALUES(68,2,3,298.15,0.1,0.3,0.7,NULL,NULL,0.456,0.003,'ok',NULL);
INSERT INTO "points" VALUES(68,3,4,298.15,0.1,0.4,0.6,NULL,NULL,0.545,0.003,'corrected','Erratum (model-labelled): VE is printed as 0.845. Its neighbours give 0.547.');
INSERT INTO "points" VALUES(68,4,5,298.15,0.1,0.5,0.5,NULL,NULL,0.601,0.003,'ok',NULL);
INSERT INTO "points" VALUES(68,5,6,298.15,0.1,0.6,0.4,NULL,NULL,0.603,0.003,'ok',NULL);
INSERT INTO "points" VALUES(68,6,7,298.15,0.1,0.7,0.3,NULL,NULL,0.556,0.003,'ok',NULL);
INSERT INTO "points" VALUES(68,7,8,298.15,0.1,0.8,0.2,NULL,NULL,0.44,0.003,'ok',NULL);
INSERT INTO "points" VALUES(68,8,9,298.15,0.1,0.9,0.1,NULL,NULL,0.26,0.003,'ok',NULL);
INSERT INTO "points" VALUES(69,0,10,298.15,0.1,0.5,0.5,NULL,NULL,0.6,0.003,'ok',NULL);
INSERT INTO "points" VALUES(70,0,2,298.15,0.1,0.28222309416319,0.71777690583681,NULL,NULL,865.1,0.1,'ok','made up, "for tests"');
INSERT INTO "points" VALUES(70,1,3,298.15,0.1,0.77967331785548,0.22032668214452,NULL,NULL,870.7,0.2,'ok','=it''s text');
CREATE TABLE predictors (
	name TEXT NOT NULL, 
	content TEXT NOT NULL, 
	CONSTRAINT pk_predictors PRIMARY KEY (name)
);
INSERT INTO "predictors" VALUES('unifac','{"groups":{},"interactions":{}}');
INSERT INTO "predictors" VALUES('mlir_groups','{}');
CREATE TABLE properties (
	id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	unit TEXT NOT NULL, 
	CONSTRAINT pk_properties PRIMARY KEY (id), 
	CONSTRAINT uq_properties_name UNIQUE (name)
);
INSERT INTO "properties" VALUES(1,'viscosity','mPa s');
INSERT INTO "properties" VALUES(9,'hydrogen_bond_enthalpy','kJ/mol');
INSERT INTO "properties" VALUES(10,'hydrogen_bond_volume','cm3/mol');
INSERT INTO "properties" VALUES(11,'density','kg/m3');
INSERT INTO "properties" VALUES(12,'excess_molar_volume','cm3/mol');
CREATE TABLE samples (
	id INTEGER NOT NULL, 
	source_id INTEGER NOT NULL, 
	compound_id INTEGER NOT NULL, 
	purity DOUBLE, 
	purity_basis TEXT, 
	supplier TEXT, 
	purification TEXT, 
	note TEXT, 
	CONSTRAINT pk_samples PRIMARY KEY (id), 
	CONSTRAINT ck_samples_purity CHECK (purity BETWEEN 0 AND 100), 
	CONSTRAINT fk_samples_compound_id FOREIGN KEY(compound_id) REFERENCES compounds (id), 
	CONSTRAINT fk_samples_source_id FOREIGN KEY(source_id) REFERENCES sources (id) ON DELETE CASCADE
);
INSERT INTO "samples" VALUES(1,30,28,99.5,'mole',NULL,NULL,NULL);
CREATE TABLE "source_authors" (
	source_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	CONSTRAINT pk_source_authors PRIMARY KEY (source_id, position), 
	CONSTRAINT fk_source_authors_source_id FOREIGN KEY(source_id) REFERENCES sources (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "source_authors" VALUES(1,0,'Shin, S.-H.');
INSERT INTO "source_authors" VALUES(1,1,'Jeong, I.-Y.');
INSERT INTO "source_authors" VALUES(1,2,'Jeong, Y.-S.');
INSERT INTO "source_authors" VALUES(1,3,'Park, S.-J.');
INSERT INTO "source_authors" VALUES(2,0,'Aljimaz, A. S.');
INSERT INTO "source_authors" VALUES(2,1,'Al-Kandary, J. A.');
INSERT INTO "source_authors" VALUES(2,2,'Abdul-Latif, A.-H. M.');
INSERT INTO "source_authors" VALUES(2,3,'Al-Zanki, A. M.');
INSERT INTO "source_authors" VALUES(3,0,'Baragi, J. G.');
INSERT INTO "source_authors" VALUES(3,1,'Aralaguppi, M. I.');
INSERT INTO "source_authors" VALUES(4,0,'Zafarani-Moattar, M. T.');
INSERT INTO "source_authors" VALUES(4,1,'Dehghanian, S.');
INSERT INTO "source_authors" VALUES(5,0,'Bhumkar, Ajit N.');
INSERT INTO "source_authors" VALUES(5,1,'Rathnam, M.V.');
INSERT INTO "source_authors" VALUES(6,0,'Baragi, J. G.');
INSERT INTO "source_authors" VALUES(6,1,'Aralaguppi, M. I.');
INSERT INTO "source_authors" VALUES(6,2,'Aminabhavi, T. M.');
INSERT INTO "source_authors" VALUES(6,3,'Kariduraganavar, M. Y.');
INSERT INTO "source_authors" VALUES(6,4,'Kittur, A.');
INSERT INTO "source_authors" VALUES(7,0,'Al-Kandary, J. A.');
INSERT INTO "source_authors" VALUES(7,1,'Aljimaz, A. S.');
INSERT INTO "source_authors" VALUES(7,2,'Abdul-Latif, A.-H. M.');
INSERT INTO "source_authors" VALUES(8,0,'Al-Kandary, J. A.');
INSERT INTO "source_authors" VALUES(8,1,'Al-Jimaz, A. S.');
INSERT INTO "source_authors" VALUES(8,2,'Abdul-Latif, A.-H. M.');
INSERT INTO "source_authors" VALUES(9,0,'Rathnam, M. V.');
INSERT INTO "source_authors" VALUES(9,1,'Ambavadekar, D. R.');
INSERT INTO "source_authors" VALUES(9,2,'Nandini, M.');
INSERT INTO "source_authors" VALUES(27,0,'Funke, H.');
INSERT INTO "source_authors" VALUES(27,1,'Wetzel, M.');
INSERT INTO "source_authors" VALUES(27,2,'Heintz, A.');
INSERT INTO "source_authors" VALUES(28,0,'Sawamura, S.');
INSERT INTO "source_authors" VALUES(28,1,'Taniguchi, Y.');
INSERT INTO "source_authors" VALUES(28,2,'Suzuki, K.');
INSERT INTO "source_authors" VALUES(29,0,'Müller, A.');
INSERT INTO "source_authors" VALUES(30,0,'Müller, Anna');
CREATE TABLE source_files (
	digest TEXT NOT NULL, 
	source_id INTEGER NOT NULL, 
	name TEXT, 
	CONSTRAINT pk_source_files PRIMARY KEY (digest), 
	CONSTRAINT fk_source_files_source_id FOREIGN KEY(source_id) REFERENCES sources (id) ON DELETE CASCADE
);
INSERT INTO "source_files" VALUES('0b9159c7ed4c155fbeeef2134263bb3ae28b47502f6768118914b7f64fec9c44',27,'funke1989');
INSERT INTO "source_files" VALUES('1828dcaa2c7e7e01430e8b68d28a4489708153271d7a0c7293ae8d12b0b05bf1',29,'paper.xml');
INSERT INTO "source_files" VALUES('ebe6fa532a564be1458fd4e8cbcdc30cd6c3d36f64ed1a77cf9ba3176a134e6a',30,'paper');
INSERT INTO "source_files" VALUES('df0096be11ff345559a682e5d65520dbc6d760bcd6490717bb1aa9410b65414a',32,'run.csv');
CREATE TABLE "sources" (
	id INTEGER NOT NULL, 
	"key" TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	work TEXT NOT NULL, 
	doi_key TEXT, 
	title_key TEXT, 
	title TEXT, 
	journal TEXT, 
	volume TEXT, 
	pages TEXT, 
	doi TEXT, 
	url TEXT, 
	note TEXT, 
	year INTEGER, 
	collection_id INTEGER, 
	stored BOOLEAN NOT NULL, 
	library_key TEXT, 
	CONSTRAINT pk_sources PRIMARY KEY (id), 
	CONSTRAINT ck_sources_kind CHECK (kind IN ('curated', 'thermoml', 'user', 'cited')), 
	CONSTRAINT uq_sources_key UNIQUE ("key"), 
	CONSTRAINT fk_sources_collection_id FOREIGN KEY(collection_id) REFERENCES collections (id)
);
INSERT INTO "sources" VALUES(1,'j.fluid.2014.05.033','thermoml','10.1016/j.fluid.2014.05.033','10.1016/j.fluid.2014.05.033','2014:solidliquidequilibriaandthephysicalpropertiesofbinarysystemsofdiphenylcarbonatedimethylcarbonatemethylphenylcarbonateanisolemethanolandphenol','Solid-liquid equilibria and the physical properties of binary systems of diphenyl carbonate, dimethyl carbonate, methyl phenyl carbonate, anisole, methanol and phenol','Fluid Phase Equilib.','376','105-110','10.1016/j.fluid.2014.05.033',NULL,NULL,2014,1,0,'j.fluid.2014.05.033');
INSERT INTO "sources" VALUES(2,'j.jct.2004.09.021','thermoml','10.1016/j.jct.2004.09.021','10.1016/j.jct.2004.09.021','2005:physicalpropertiesofanisolenalkanesattemperaturesbetween29315and30315k','Physical properties of {anisole + n-alkanes} at temperatures between (293.15 and 303.15) K','J. Chem. Thermodyn.','37','631-642','10.1016/j.jct.2004.09.021',NULL,NULL,2005,1,0,'j.jct.2004.09.021');
INSERT INTO "sources" VALUES(3,'j.jct.2005.12.005','thermoml','10.1016/j.jct.2005.12.005','10.1016/j.jct.2005.12.005','2006:excessanddeviationpropertiesforthebinarymixturesofmethylcyclohexanewithbenzenetoluenepxylenemesityleneandanisoleatt2981530315and30815k','Excess and deviation properties for the binary mixtures of methylcyclohexane with benzene, toluene, p-xylene, mesitylene, and anisole at T = (298.15, 303.15, and 308.15) K','J. Chem. Thermodyn.','38','1717-1724','10.1016/j.jct.2005.12.005',NULL,NULL,2006,1,0,'j.jct.2005.12.005');
INSERT INTO "sources" VALUES(4,'j.jct.2013.12.008','thermoml','10.1016/j.jct.2013.12.008','10.1016/j.jct.2013.12.008','2014:intermolecularinteractionsinmixturesofpolyethyleneglycolwithmethoxybenzeneandethoxybenzenevolumetricandviscometricstudies','Intermolecular interactions in mixtures of poly (ethylene glycol) with methoxybenzene and ethoxybenzene: Volumetric and viscometric studies','J. Chem. Thermodyn.','71','221-230','10.1016/j.jct.2013.12.008',NULL,NULL,2014,1,0,'j.jct.2013.12.008');
INSERT INTO "sources" VALUES(5,'j.jct.2019.04.018','thermoml','10.1016/j.jct.2019.04.018','10.1016/j.jct.2019.04.018','2019:densityviscosityandspeedofsoundofbinaryliquidmixturesofvinylacetatewithbutylvinyletherdiisopropyletheranisoleanddibutylether','Density, viscosity, and speed of sound of binary liquid mixtures of vinyl acetate with butyl vinyl ether, diisopropyl ether, anisole and dibutyl ether','J. Chem. Thermodyn.','136','77-87','10.1016/j.jct.2019.04.018',NULL,NULL,2019,1,0,'j.jct.2019.04.018');
INSERT INTO "sources" VALUES(6,'je049610v','thermoml','10.1021/je049610v','10.1021/je049610v','2005:densityviscosityrefractiveindexandspeedofsoundforbinarymixturesofanisolewith2chloroethanol14dioxanetetrachloroethylenetetrachloroethanedmfdmsoanddiethyloxalateat2981530315and30815k','Density, Viscosity, Refractive Index, and Speed of Sound for Binary Mixtures of Anisole with 2-Chloroethanol, 1,4-Dioxane, Tetrachloroethylene, Tetrachloroethane, DMF, DMSO, and Diethyl Oxalate at (298.15, 303.15, and 308.15) K','J. Chem. Eng. Data','50','910-916','10.1021/je049610v',NULL,NULL,2005,1,0,'je049610v');
INSERT INTO "sources" VALUES(7,'je0502546','thermoml','10.1021/je0502546','10.1021/je0502546','2006:densitiesviscositiesandrefractiveindicesofbinarymixturesofanisolewithbenzenemethylbenzeneethylbenzenepropylbenzeneandbutylbenzeneat29315and30315k','Densities, Viscosities, and Refractive Indices of Binary Mixtures of Anisole with Benzene, Methylbenzene, Ethylbenzene, Propylbenzene, and Butylbenzene at (293.15 and 303.15) K','J. Chem. Eng. Data','51','99-103','10.1021/je0502546',NULL,NULL,2006,1,0,'je0502546');
INSERT INTO "sources" VALUES(8,'je060170c','thermoml','10.1021/je060170c','10.1021/je060170c','2006:viscositiesdensitiesandspeedsofsoundofbinarymixturesofbenzenetolueneoxylenemxylenepxyleneandmesitylenewithanisoleat288152931529815and30315k','Viscosities, Densities, and Speeds of Sound of Binary Mixtures of Benzene, Toluene, o-Xylene, m-Xylene, p-Xylene, and Mesitylene with Anisole at (288.15, 293.15, 298.15, and 303.15) K','J. Chem. Eng. Data','51','2074-2082','10.1021/je060170c',NULL,NULL,2006,1,0,'je060170c');
INSERT INTO "sources" VALUES(9,'je400539h','thermoml','10.1021/je400539h','10.1021/je400539h','2013:densitiesviscositiesandsoundspeedofbinarymixturesofhexylacetatewithtetrahydrofuran14dioxaneanisoleandbutylvinylether','Densities, Viscosities, and Sound Speed of Binary Mixtures of Hexyl Acetate with Tetrahydrofuran, 1,4-Dioxane, Anisole, and Butyl Vinyl Ether','J. Chem. Eng. Data','58','3370-3377','10.1021/je400539h',NULL,NULL,2013,1,0,'je400539h');
INSERT INTO "sources" VALUES(27,'funke1989','curated','1989:newapplicationsoftheerasmodelthermodynamicsofaminealkaneandalcoholaminemixtures',NULL,'1989:newapplicationsoftheerasmodelthermodynamicsofaminealkaneandalcoholaminemixtures','New applications of the ERAS model. Thermodynamics of amine + alkane and alcohol + amine mixtures','Pure Appl. Chem.','61','1429-1439',NULL,NULL,'Hydrogen-bond energies that the discussion gives for no particular compound, or from quantum calculations on water and ammonia, are not stored.',1989,NULL,1,NULL);
INSERT INTO "sources" VALUES(28,'sawamura1988','cited','key:sawamura1988',NULL,NULL,NULL,'Ber. Bunsenges. Phys. Chem.','92','880-884',NULL,NULL,NULL,1988,NULL,1,NULL);
INSERT INTO "sources" VALUES(29,'test.1','thermoml','10.0000/test.1','10.0000/test.1','2020:madeupdensitiesforatestofthereader','Made-up densities for a test of the reader',NULL,NULL,NULL,'10.0000/test.1',NULL,NULL,2020,NULL,1,NULL);
INSERT INTO "sources" VALUES(30,'madeup2026','curated','key:madeup2026',NULL,NULL,'Made-up excess volumes',NULL,NULL,NULL,NULL,NULL,NULL,2026,NULL,1,NULL);
INSERT INTO "sources" VALUES(31,'madeup1999','cited','key:madeup1999',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1999,NULL,1,NULL);
INSERT INTO "sources" VALUES(32,'mylab2026','user','key:mylab2026',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1,NULL);
CREATE TABLE "system_components" (
	system_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	compound_id INTEGER NOT NULL, 
	CONSTRAINT pk_system_components PRIMARY KEY (system_id, position), 
	CONSTRAINT fk_system_components_compound_id FOREIGN KEY(compound_id) REFERENCES compounds (id), 
	CONSTRAINT fk_system_components_system_id FOREIGN KEY(system_id) REFERENCES systems (id) ON DELETE CASCADE, 
	CONSTRAINT uq_system_components_system_id_compound_id UNIQUE (system_id, compound_id)
)
 WITHOUT ROWID

;
INSERT INTO "system_components" VALUES(10,1,1);
INSERT INTO "system_components" VALUES(26,1,1);
INSERT INTO "system_components" VALUES(11,1,2);
INSERT INTO "system_components" VALUES(27,1,2);
INSERT INTO "system_components" VALUES(28,1,2);
INSERT INTO "system_components" VALUES(32,1,2);
INSERT INTO "system_components" VALUES(12,1,3);
INSERT INTO "system_components" VALUES(29,1,3);
INSERT INTO "system_components" VALUES(31,1,3);
INSERT INTO "system_components" VALUES(13,1,4);
INSERT INTO "system_components" VALUES(30,1,4);
INSERT INTO "system_components" VALUES(14,1,6);
INSERT INTO "system_components" VALUES(15,1,8);
INSERT INTO "system_components" VALUES(16,1,9);
INSERT INTO "system_components" VALUES(19,1,13);
INSERT INTO "system_components" VALUES(25,1,13);
INSERT INTO "system_components" VALUES(31,2,13);
INSERT INTO "system_components" VALUES(17,1,21);
INSERT INTO "system_components" VALUES(24,1,21);
INSERT INTO "system_components" VALUES(26,2,21);
INSERT INTO "system_components" VALUES(27,2,21);
INSERT INTO "system_components" VALUES(9,1,22);
INSERT INTO "system_components" VALUES(18,1,22);
INSERT INTO "system_components" VALUES(28,2,22);
INSERT INTO "system_components" VALUES(29,2,22);
INSERT INTO "system_components" VALUES(30,2,22);
INSERT INTO "system_components" VALUES(20,1,27);
INSERT INTO "system_components" VALUES(25,2,27);
INSERT INTO "system_components" VALUES(21,1,28);
INSERT INTO "system_components" VALUES(24,2,28);
INSERT INTO "system_components" VALUES(34,1,28);
INSERT INTO "system_components" VALUES(22,1,29);
INSERT INTO "system_components" VALUES(23,1,30);
INSERT INTO "system_components" VALUES(32,2,32);
INSERT INTO "system_components" VALUES(33,1,32);
INSERT INTO "system_components" VALUES(34,2,32);
INSERT INTO "system_components" VALUES(35,1,32);
INSERT INTO "system_components" VALUES(9,2,33);
INSERT INTO "system_components" VALUES(1,1,38);
INSERT INTO "system_components" VALUES(35,2,39);
CREATE TABLE systems (
	id INTEGER NOT NULL, 
	"key" TEXT NOT NULL, 
	CONSTRAINT pk_systems PRIMARY KEY (id), 
	CONSTRAINT uq_systems_key UNIQUE ("key")
);
INSERT INTO "systems" VALUES(1,'38');
INSERT INTO "systems" VALUES(9,'22+33');
INSERT INTO "systems" VALUES(10,'1');
INSERT INTO "systems" VALUES(11,'2');
INSERT INTO "systems" VALUES(12,'3');
INSERT INTO "systems" VALUES(13,'4');
INSERT INTO "systems" VALUES(14,'6');
INSERT INTO "systems" VALUES(15,'8');
INSERT INTO "systems" VALUES(16,'9');
INSERT INTO "systems" VALUES(17,'21');
INSERT INTO "systems" VALUES(18,'22');
INSERT INTO "systems" VALUES(19,'13');
INSERT INTO "systems" VALUES(20,'27');
INSERT INTO "systems" VALUES(21,'28');
INSERT INTO "systems" VALUES(22,'29');
INSERT INTO "systems" VALUES(23,'30');
INSERT INTO "systems" VALUES(24,'21+28');
INSERT INTO "systems" VALUES(25,'13+27');
INSERT INTO "systems" VALUES(26,'1+21');
INSERT INTO "systems" VALUES(27,'2+21');
INSERT INTO "systems" VALUES(28,'2+22');
INSERT INTO "systems" VALUES(29,'3+22');
INSERT INTO "systems" VALUES(30,'4+22');
INSERT INTO "systems" VALUES(31,'3+13');
INSERT INTO "systems" VALUES(32,'2+32');
INSERT INTO "systems" VALUES(33,'32');
INSERT INTO "systems" VALUES(34,'28+32');
INSERT INTO "systems" VALUES(35,'32+39');
CREATE TABLE thermodb (
	id INTEGER NOT NULL, 
	revision BIGINT NOT NULL, evaluation TEXT, library TEXT, 
	CONSTRAINT pk_thermodb PRIMARY KEY (id), 
	CONSTRAINT ck_thermodb_one_row CHECK (id = 1)
);
INSERT INTO "thermodb" VALUES(1,53498345766588111,'1-06b7648c','0 dump');
CREATE TABLE verdict_points (
	verdict_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	CONSTRAINT pk_verdict_points PRIMARY KEY (verdict_id, position), 
	CONSTRAINT fk_verdict_points_verdict_id FOREIGN KEY(verdict_id) REFERENCES verdicts (id) ON DELETE CASCADE
);
CREATE TABLE "verdicts" (
	id INTEGER NOT NULL, 
	system_id INTEGER NOT NULL, 
	dataset_id INTEGER NOT NULL, 
	check_name TEXT NOT NULL, 
	evidence TEXT NOT NULL, 
	inherited BOOLEAN NOT NULL, 
	disputed BOOLEAN NOT NULL, 
	CONSTRAINT pk_verdicts PRIMARY KEY (id), 
	CONSTRAINT fk_verdicts_dataset_id FOREIGN KEY(dataset_id) REFERENCES datasets (id) ON DELETE CASCADE, 
	CONSTRAINT fk_verdicts_system_id FOREIGN KEY(system_id) REFERENCES systems (id) ON DELETE CASCADE
);
CREATE INDEX ix_compounds_cas ON compounds (cas);
CREATE INDEX ix_compounds_formula ON compounds (formula);
CREATE INDEX ix_compounds_inchikey ON compounds (inchikey);
CREATE INDEX ix_errata_source_id ON errata (source_id);
CREATE INDEX ix_samples_compound_id ON samples (compound_id);
CREATE INDEX ix_samples_source_id ON samples (source_id);
CREATE INDEX ix_source_files_source_id ON source_files (source_id);
CREATE INDEX ix_conditions_compound_id ON conditions (compound_id);
CREATE INDEX ix_points_subsystem_id_dataset_id ON points (subsystem_id, dataset_id) WHERE subsystem_id IS NOT NULL;
CREATE INDEX ix_erratum_points_dataset_id_position ON erratum_points (dataset_id, position);
CREATE INDEX ix_datasets_quoted_from_id ON datasets (quoted_from_id);
CREATE INDEX ix_datasets_system_id_property_id ON datasets (system_id, property_id);
CREATE INDEX ix_datasets_source_id ON datasets (source_id);
CREATE INDEX ix_datasets_subject_id ON datasets (subject_id);
CREATE INDEX ix_datasets_property_id ON datasets (property_id);
CREATE INDEX ix_parameter_datasets_dataset_id ON parameter_datasets (dataset_id);
CREATE INDEX ix_grades_dataset_id ON grades (dataset_id);
CREATE UNIQUE INDEX ix_compounds_library_key ON compounds (library_key);
CREATE INDEX ix_compound_spellings_compound_id ON compound_spellings (compound_id);
CREATE INDEX ix_compound_constants_cas ON compound_constants (cas);
CREATE INDEX ix_sources_doi_key ON sources (doi_key);
CREATE INDEX ix_sources_work ON sources (work);
CREATE INDEX ix_sources_title_key ON sources (title_key);
CREATE INDEX ix_sources_collection_id ON sources (collection_id);
CREATE UNIQUE INDEX ix_sources_library_key ON sources (library_key);
CREATE INDEX ix_parameter_sets_property_id ON parameter_sets (property_id);
CREATE INDEX ix_parameter_sets_source_id ON parameter_sets (source_id);
CREATE INDEX ix_parameter_sets_system_id ON parameter_sets (system_id);
CREATE INDEX ix_parameter_sets_quoted_from_id ON parameter_sets (quoted_from_id);
CREATE INDEX ix_parameter_sources_source_id ON parameter_sources (source_id);
CREATE INDEX ix_verdicts_system_id ON verdicts (system_id);
CREATE INDEX ix_verdicts_dataset_id ON verdicts (dataset_id);
CREATE INDEX ix_listed_datasets_source_id ON listed_datasets (source_id);
CREATE INDEX ix_listed_datasets_system_id ON listed_datasets (system_id);
CREATE INDEX ix_listed_datasets_property_id ON listed_datasets (property_id);
CREATE INDEX ix_listed_findings_source_id ON listed_findings (source_id);
CREATE INDEX ix_listed_findings_system_id ON listed_findings (system_id);
CREATE INDEX ix_listed_findings_property_id ON listed_findings (property_id);
CREATE INDEX ix_system_components_compound_id ON system_components (compound_id);
CREATE VIEW substances AS 
            SELECT name, formula, molar_mass AS molar_mass_g_mol, family, cas, inchikey, smiles
            FROM compounds;
CREATE VIEW papers AS 
            SELECT o.key AS source, (SELECT group_concat(name, '; ') FROM (SELECT name FROM source_authors WHERE source_id = o.id ORDER BY position)) AS authors, o.year, o.title, o.journal, o.volume, o.pages,
                o.doi, o.kind, o.stored, k.title AS collection, k.credit, k.terms
            FROM sources o LEFT JOIN collections k ON k.id = o.collection_id;
CREATE VIEW measurements AS 
            SELECT y.name AS property, c1.name AS component_1, c2.name AS component_2, c3.name AS component_3, CASE substr(d.component_order, 1, 1) WHEN '1' THEN t.x_1 WHEN '2' THEN t.x_2 WHEN '3' THEN t.x_3 END AS x_1, CASE substr(d.component_order, 2, 1) WHEN '1' THEN t.x_1 WHEN '2' THEN t.x_2 WHEN '3' THEN t.x_3 END AS x_2, CASE substr(d.component_order, 3, 1) WHEN '1' THEN t.x_1 WHEN '2' THEN t.x_2 WHEN '3' THEN t.x_3 END AS x_3, t.t_k, t.p_mpa,
                t.value, t.uncertainty, y.unit,
                CASE WHEN t.status <> 'rejected' AND EXISTS (SELECT 1 FROM verdicts v JOIN verdict_points f ON f.verdict_id = v.id WHERE v.dataset_id = t.dataset_id AND f.position = t.position) THEN 'suspect' ELSE t.status END AS status,
                d.origin, d.phase, d.other_phases, j.name AS component,
                o.key AS source, d.table_label, t.table_row
            FROM points t JOIN datasets d ON d.id = t.dataset_id JOIN properties y ON y.id = d.property_id
            JOIN sources o ON o.id = d.source_id JOIN system_components m1 ON m1.system_id = d.system_id AND m1.position = CAST(NULLIF(substr(d.component_order, 1, 1), '') AS INTEGER) JOIN compounds c1 ON c1.id = m1.compound_id LEFT JOIN system_components m2 ON m2.system_id = d.system_id AND m2.position = CAST(NULLIF(substr(d.component_order, 2, 1), '') AS INTEGER) LEFT JOIN compounds c2 ON c2.id = m2.compound_id LEFT JOIN system_components m3 ON m3.system_id = d.system_id AND m3.position = CAST(NULLIF(substr(d.component_order, 3, 1), '') AS INTEGER) LEFT JOIN compounds c3 ON c3.id = m3.compound_id LEFT JOIN compounds j ON j.id = d.subject_id;
CREATE VIEW literature AS 
            SELECT y.name AS property, c1.name AS component_1, c2.name AS component_2, c3.name AS component_3, d.phase, d.point_count AS points,
                d.t_min_k, d.t_max_k, d.p_min_mpa, d.p_max_mpa, o.key AS source
            FROM listed_datasets d JOIN properties y ON y.id = d.property_id
            JOIN sources o ON o.id = d.source_id JOIN system_components m1 ON m1.system_id = d.system_id AND m1.position = 1 JOIN compounds c1 ON c1.id = m1.compound_id LEFT JOIN system_components m2 ON m2.system_id = d.system_id AND m2.position = 2 LEFT JOIN compounds c2 ON c2.id = m2.compound_id LEFT JOIN system_components m3 ON m3.system_id = d.system_id AND m3.position = 3 LEFT JOIN compounds c3 ON c3.id = m3.compound_id;
CREATE VIEW sets AS 
            SELECT s.id AS set_id, y.name AS property, c1.name AS component_1, c2.name AS component_2, c3.name AS component_3, CASE substr(s.component_order, 1, 1) WHEN '1' THEN s.x_1 WHEN '2' THEN s.x_2 WHEN '3' THEN s.x_3 END AS x_1, CASE substr(s.component_order, 2, 1) WHEN '1' THEN s.x_1 WHEN '2' THEN s.x_2 WHEN '3' THEN s.x_3 END AS x_2, CASE substr(s.component_order, 3, 1) WHEN '1' THEN s.x_1 WHEN '2' THEN s.x_2 WHEN '3' THEN s.x_3 END AS x_3, s.model, s.variant,
                s.origin, s.status, s.status_reason, s.t_min_k, s.t_max_k, s.p_min_mpa, s.p_max_mpa, s.note
            FROM parameter_sets s LEFT JOIN properties y ON y.id = s.property_id JOIN system_components m1 ON m1.system_id = s.system_id AND m1.position = CAST(NULLIF(substr(s.component_order, 1, 1), '') AS INTEGER) JOIN compounds c1 ON c1.id = m1.compound_id LEFT JOIN system_components m2 ON m2.system_id = s.system_id AND m2.position = CAST(NULLIF(substr(s.component_order, 2, 1), '') AS INTEGER) LEFT JOIN compounds c2 ON c2.id = m2.compound_id LEFT JOIN system_components m3 ON m3.system_id = s.system_id AND m3.position = CAST(NULLIF(substr(s.component_order, 3, 1), '') AS INTEGER) LEFT JOIN compounds c3 ON c3.id = m3.compound_id
            WHERE (s.origin <> 'evaluated' OR s.system_id NOT IN (SELECT system_id FROM outdated_systems)) AND (s.origin <> 'library' OR NOT EXISTS (
                SELECT 1 FROM parameter_sets e WHERE e.system_id = s.system_id
                AND e.property_id + 0 = s.property_id AND e.origin = 'evaluated' AND e.system_id NOT IN (SELECT system_id FROM outdated_systems)));
CREATE VIEW coefficients AS 
            SELECT s.set_id, s.property, s.component_1, s.component_2, s.component_3, s.model, s.status,
                v.name AS parameter, v.value, v.uncertainty, v.unit
            FROM sets s JOIN parameter_values v ON v.set_id = s.set_id WHERE NOT v.reported;
CREATE VIEW covariances AS 
            SELECT set_id, name_1 AS parameter_1, name_2 AS parameter_2, value AS covariance
            FROM parameter_covariances;
CREATE VIEW set_papers AS 
            SELECT l.set_id, o.key AS source, o.year, o.title, o.doi FROM sources o JOIN (
                SELECT set_id, source_id FROM parameter_sources
                UNION SELECT f.set_id, d.source_id FROM parameter_datasets f
                    JOIN datasets d ON d.id = f.dataset_id
                UNION SELECT id, source_id FROM parameter_sets WHERE source_id IS NOT NULL
            ) l ON l.source_id = o.id;
CREATE VIEW findings AS 
            SELECT o.key AS source, f.table_label, y.name AS property, f.check_name, f.evidence
            FROM listed_findings f JOIN sources o ON o.id = f.source_id
            JOIN properties y ON y.id = f.property_id WHERE NOT o.stored
            UNION ALL SELECT o.key, d.table_label, y.name, v.check_name, v.evidence
            FROM verdicts v JOIN datasets d ON d.id = v.dataset_id JOIN sources o ON o.id = d.source_id
            JOIN properties y ON y.id = d.property_id;
COMMIT;
