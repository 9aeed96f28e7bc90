% -*- coding: utf-8 -*-

fstructure('Marta dio cartas a Pablo.',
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
	cf(1,eq(attr(var(0),'PRED'),semform('dar',0,[var(1),var(3),var(2)],[]))),
	cf(1,eq(attr(var(0),'SUBJ'),var(1))),
	cf(1,eq(attr(var(0),'OBJ'),var(3))),
	cf(1,eq(attr(var(0),'OBJ-TH'),var(2))),
	cf(1,eq(attr(var(0),'VTYPE'),'main')),
	cf(1,eq(attr(var(0),'TNS-ASP'),var(104))),
	cf(1,eq(attr(var(104),'TENSE'),'past')),
	cf(1,eq(attr(var(104),'MOOD'),'indicative')),
	cf(1,eq(attr(var(1),'PRED'),semform('Marta',1,[],[]))),
	cf(1,eq(attr(var(1),'NTYPE'),var(110))),
	cf(1,eq(attr(var(110),'NSYN'),'proper')),
	cf(1,eq(attr(var(1),'NUM'),'sg')),
	cf(1,eq(attr(var(2),'PRED'),semform('Pablo',2,[],[]))),
	cf(1,eq(attr(var(2),'CASE'),'dat')),
	cf(1,eq(attr(var(2),'NTYPE'),var(121))),
	cf(1,eq(attr(var(121),'NSYN'),'proper')),
	cf(1,eq(attr(var(2),'NUM'),'sg')),
	cf(1,eq(attr(var(3),'PRED'),semform('carta',3,[],[]))),
	cf(1,eq(attr(var(3),'NTYPE'),var(130))),
	cf(1,eq(attr(var(130),'NSYN'),'common')),
	cf(1,eq(attr(var(3),'NUM'),'pl'))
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
	cf(1,terminal(2,'dio',[2])),
	cf(1,surfaceform(2,'dio',7,10)),
	cf(1,semform_data(0,2,7,10)),
	cf(1,subtree(1002,'V',-,2)),
	cf(1,phi(1002,var(0))),
	cf(1,terminal(3,'cartas',[3])),
	cf(1,surfaceform(3,'cartas',11,17)),
	cf(1,semform_data(3,3,11,17)),
	cf(1,subtree(1003,'N',-,3)),
	cf(1,phi(1003,var(3))),
	cf(1,subtree(1004,'NP',-,1003)),
	cf(1,phi(1004,var(3))),
	cf(1,terminal(4,'a',[4])),
	cf(1,surfaceform(4,'a',18,19)),
	cf(1,subtree(1005,'P',-,4)),
	cf(1,phi(1005,var(2))),
	cf(1,terminal(5,'Pablo',[5])),
	cf(1,surfaceform(5,'Pablo',20,25)),
	cf(1,semform_data(2,5,20,25)),
	cf(1,subtree(1006,'NAME',-,5)),
	cf(1,phi(1006,var(2))),
	cf(1,subtree(1007,'NP',-,1006)),
	cf(1,phi(1007,var(2))),
	cf(1,subtree(1008,'PP',-,1005)),
	cf(1,phi(1008,var(2))),
	cf(1,subtree(1009,'PP',1008,1007)),
	cf(1,phi(1009,var(2))),
	cf(1,subtree(1010,'VP',-,1002)),
	cf(1,phi(1010,var(0))),
	cf(1,subtree(1011,'VP',1010,1004)),
	cf(1,phi(1011,var(0))),
	cf(1,subtree(1012,'VP',1011,1009)),
	cf(1,phi(1012,var(0))),
	cf(1,subtree(1013,'S',-,1001)),
	cf(1,phi(1013,var(0))),
	cf(1,subtree(1014,'S',1013,1012)),
	cf(1,phi(1014,var(0))),
	cf(1,terminal(6,'.',[6])),
	cf(1,surfaceform(6,'.',26,27)),
	cf(1,subtree(1015,'PERIOD',-,6)),
	cf(1,phi(1015,var(0))),
	cf(1,subtree(1016,'ROOT',-,1014)),
	cf(1,phi(1016,var(0))),
	cf(1,subtree(1017,'ROOT',1016,1015)),
	cf(1,phi(1017,var(0)))
	]).
