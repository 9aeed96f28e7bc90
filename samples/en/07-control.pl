% -*- coding: utf-8 -*-

fstructure('Marta wants to sing.',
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
	cf(1,eq(attr(var(0),'PRED'),semform('want',0,[var(1),var(2)],[]))),
	cf(1,eq(attr(var(0),'SUBJ'),var(1))),
	cf(1,eq(attr(var(0),'XCOMP'),var(2))),
	cf(1,eq(attr(var(0),'VTYPE'),'main')),
	cf(1,eq(attr(var(0),'TNS-ASP'),var(103))),
	cf(1,eq(attr(var(103),'TENSE'),'pres')),
	cf(1,eq(attr(var(103),'MOOD'),'indicative')),
	cf(1,eq(attr(var(1),'PRED'),semform('Marta',1,[],[]))),
	cf(1,eq(attr(var(1),'NTYPE'),var(110))),
	cf(1,eq(attr(var(110),'NSYN'),'proper')),
	cf(1,eq(attr(var(1),'NUM'),'sg')),
	cf(1,eq(attr(var(2),'PRED'),semform('sing',2,[var(1)],[]))),
	cf(1,eq(attr(var(2),'SUBJ'),var(1))),
	cf(1,eq(attr(var(2),'VTYPE'),'main'))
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
	cf(1,terminal(2,'wants',[2])),
	cf(1,surfaceform(2,'wants',7,12)),
	cf(1,semform_data(0,2,7,12)),
	cf(1,subtree(1002,'V',-,2)),
	cf(1,phi(1002,var(0))),
	cf(1,terminal(3,'to',[3])),
	cf(1,surfaceform(3,'to',13,15)),
	cf(1,subtree(1003,'PART',-,3)),
	cf(1,phi(1003,var(2))),
	cf(1,terminal(4,'sing',[4])),
	cf(1,surfaceform(4,'sing',16,20)),
	cf(1,semform_data(2,4,16,20)),
	cf(1,subtree(1004,'V',-,4)),
	cf(1,phi(1004,var(2))),
	cf(1,subtree(1005,'VP',-,1003)),
	cf(1,phi(1005,var(2))),
	cf(1,subtree(1006,'VP',1005,1004)),
	cf(1,phi(1006,var(2))),
	cf(1,subtree(1007,'VP',-,1002)),
	cf(1,phi(1007,var(0))),
	cf(1,subtree(1008,'VP',1007,1006)),
	cf(1,phi(1008,var(0))),
	cf(1,subtree(1009,'S',-,1001)),
	cf(1,phi(1009,var(0))),
	cf(1,subtree(1010,'S',1009,1008)),
	cf(1,phi(1010,var(0))),
	cf(1,terminal(5,'.',[5])),
	cf(1,surfaceform(5,'.',21,22)),
	cf(1,subtree(1011,'PERIOD',-,5)),
	cf(1,phi(1011,var(0))),
	cf(1,subtree(1012,'ROOT',-,1010)),
	cf(1,phi(1012,var(0))),
	cf(1,subtree(1013,'ROOT',1012,1011)),
	cf(1,phi(1013,var(0)))
	]).
