% -*- coding: utf-8 -*-

fstructure('Marta waits for the train.',
	% Properties:
	[
	'statistics'('1 solutions')
	],
	% Choices:
	[

	],
	% Equivalences:
	[

	],
	% Constraints:
	[
	cf(1,eq(attr(var(0),'PRED'),semform('wait',0,[var(1),var(4)],[]))),
	cf(1,eq(attr(var(0),'SUBJ'),var(1))),
	cf(1,eq(attr(var(0),'OBL'),var(4))),
	cf(1,eq(attr(var(0),'VTYPE'),'main')),
	cf(1,eq(attr(var(0),'TNS-ASP'),var(103))),
	cf(1,eq(attr(var(103),'TENSE'),'pres')),
	cf(1,eq(attr(var(103),'MOOD'),'indicative')),
	cf(1,eq(attr(var(1),'PRED'),semform('Marta',1,[],[]))),
	cf(1,eq(attr(var(1),'NTYPE'),var(110))),
	cf(1,eq(attr(var(110),'NSYN'),'proper')),
	cf(1,eq(attr(var(1),'NUM'),'sg')),
	cf(1,eq(attr(var(4),'PRED'),semform('for',4,[var(2)],[]))),
	cf(1,eq(attr(var(4),'OBJ'),var(2))),
	cf(1,eq(attr(var(4),'PTYPE'),'nosem')),
	cf(1,eq(attr(var(2),'PRED'),semform('train',2,[],[]))),
	cf(1,eq(attr(var(2),'SPEC'),var(120))),
	cf(1,eq(attr(var(120),'DET'),var(3))),
	cf(1,eq(attr(var(2),'NTYPE'),var(121))),
	cf(1,eq(attr(var(121),'NSYN'),'common')),
	cf(1,eq(attr(var(2),'NUM'),'sg')),
	cf(1,eq(attr(var(3),'PRED'),semform('the',3,[],[]))),
	cf(1,eq(attr(var(3),'DET-TYPE'),'def'))
	],
	% C-Structure:
	[
	cf(1,terminal(1,'Marta',[1])),
	cf(1,surfaceform(1,'Marta',1,6)),
	cf(1,semform_data(1,1,1,6)),
	cf(1,subtree(1000,'NAME',-,1)),
	cf(1,phi(1000,var(1))),
	cf(1,subtree(1001,'NP',-,1000)),
	cf(1,phi(1001,var(1))),
	cf(1,terminal(2,'waits',[2])),
	cf(1,surfaceform(2,'waits',7,12)),
	cf(1,semform_data(0,2,7,12)),
	cf(1,subtree(1002,'V',-,2)),
	cf(1,phi(1002,var(0))),
	cf(1,terminal(3,'for',[3])),
	cf(1,surfaceform(3,'for',13,16)),
	cf(1,semform_data(4,3,13,16)),
	cf(1,subtree(1003,'P',-,3)),
	cf(1,phi(1003,var(4))),
	cf(1,terminal(4,'the',[4])),
	cf(1,surfaceform(4,'the',17,20)),
	cf(1,semform_data(3,4,17,20)),
	cf(1,subtree(1004,'D',-,4)),
	cf(1,phi(1004,var(3))),
	cf(1,terminal(5,'train',[5])),
	cf(1,surfaceform(5,'train',21,26)),
	cf(1,semform_data(2,5,21,26)),
	cf(1,subtree(1005,'N',-,5)),
	cf(1,phi(1005,var(2))),
	cf(1,subtree(1006,'NP',-,1004)),
	cf(1,phi(1006,var(2))),
	cf(1,subtree(1007,'NP',1006,1005)),
	cf(1,phi(1007,var(2))),
	cf(1,subtree(1008,'PP',-,1003)),
	cf(1,phi(1008,var(4))),
	cf(1,subtree(1009,'PP',1008,1007)),
	cf(1,phi(1009,var(4))),
	cf(1,subtree(1010,'VP',-,1002)),
	cf(1,phi(1010,var(0))),
	cf(1,subtree(1011,'VP',1010,1009)),
	cf(1,phi(1011,var(0))),
	cf(1,subtree(1012,'S',-,1001)),
	cf(1,phi(1012,var(0))),
	cf(1,subtree(1013,'S',1012,1011)),
	cf(1,phi(1013,var(0))),
	cf(1,terminal(6,'.',[6])),
	cf(1,surfaceform(6,'.',27,28)),
	cf(1,subtree(1014,'PERIOD',-,6)),
	cf(1,phi(1014,var(0))),
	cf(1,subtree(1015,'ROOT',-,1013)),
	cf(1,phi(1015,var(0))),
	cf(1,subtree(1016,'ROOT',1015,1014)),
	cf(1,phi(1016,var(0)))
	]).
