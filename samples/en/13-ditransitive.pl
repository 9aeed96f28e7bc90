% -*- coding: utf-8 -*-

fstructure('Marta gave Pablo letters.',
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
	cf(1,eq(attr(var(0),'PRED'),semform('give',0,[var(1),var(2),var(3)],[]))),
	cf(1,eq(attr(var(0),'SUBJ'),var(1))),
	cf(1,eq(attr(var(0),'OBJ'),var(2))),
	cf(1,eq(attr(var(0),'OBJ-TH'),var(3))),
	cf(1,eq(attr(var(0),'VTYPE'),'main')),
	cf(1,eq(attr(var(0),'TNS-ASP'),var(104))),
	cf(1,eq(attr(var(104),'TENSE'),'past')),
	cf(1,eq(attr(var(104),'MOOD'),'indicative')),
	cf(1,eq(attr(var(1),'PRED'),semform('Marta',1,[],[]))),
	cf(1,eq(attr(var(1),'NTYPE'),var(110))),
	cf(1,eq(attr(var(110),'NSYN'),'proper')),
	cf(1,eq(attr(var(1),'NUM'),'sg')),
	cf(1,eq(attr(var(2),'PRED'),semform('Pablo',2,[],[]))),
	cf(1,eq(attr(var(2),'NTYPE'),var(120))),
	cf(1,eq(attr(var(120),'NSYN'),'proper')),
	cf(1,eq(attr(var(2),'NUM'),'sg')),
	cf(1,eq(attr(var(3),'PRED'),semform('letter',3,[],[]))),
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
	cf(1,terminal(2,'gave',[2])),
	cf(1,surfaceform(2,'gave',7,11)),
	cf(1,semform_data(0,2,7,11)),
	cf(1,subtree(1002,'V',-,2)),
	cf(1,phi(1002,var(0))),
	cf(1,terminal(3,'Pablo',[3])),
	cf(1,surfaceform(3,'Pablo',12,17)),
	cf(1,semform_data(2,3,12,17)),
	cf(1,subtree(1003,'NAME',-,3)),
	cf(1,phi(1003,var(2))),
	cf(1,subtree(1004,'NP',-,1003)),
	cf(1,phi(1004,var(2))),
	cf(1,terminal(4,'letters',[4])),
	cf(1,surfaceform(4,'letters',18,25)),
	cf(1,semform_data(3,4,18,25)),
	cf(1,subtree(1005,'N',-,4)),
	cf(1,phi(1005,var(3))),
	cf(1,subtree(1006,'NP',-,1005)),
	cf(1,phi(1006,var(3))),
	cf(1,subtree(1007,'VP',-,1002)),
	cf(1,phi(1007,var(0))),
	cf(1,subtree(1008,'VP',1007,1004)),
	cf(1,phi(1008,var(0))),
	cf(1,subtree(1009,'VP',1008,1006)),
	cf(1,phi(1009,var(0))),
	cf(1,subtree(1010,'S',-,1001)),
	cf(1,phi(1010,var(0))),
	cf(1,subtree(1011,'S',1010,1009)),
	cf(1,phi(1011,var(0))),
	cf(1,terminal(5,'.',[5])),
	cf(1,surfaceform(5,'.',26,27)),
	cf(1,subtree(1012,'PERIOD',-,5)),
	cf(1,phi(1012,var(0))),
	cf(1,subtree(1013,'ROOT',-,1011)),
	cf(1,phi(1013,var(0))),
	cf(1,subtree(1014,'ROOT',1013,1012)),
	cf(1,phi(1014,var(0)))
	]).
