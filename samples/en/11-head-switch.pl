% -*- coding: utf-8 -*-

fstructure('Marta usually sings.',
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
	cf(1,eq(attr(var(0),'PRED'),semform('sing',0,[var(1)],[]))),
	cf(1,eq(attr(var(0),'SUBJ'),var(1))),
	cf(1,eq(attr(var(0),'ADJUNCT'),var(101))),
	cf(1,in_set(var(2),var(101))),
	cf(1,eq(attr(var(0),'VTYPE'),'main')),
	cf(1,eq(attr(var(0),'TNS-ASP'),var(103))),
	cf(1,eq(attr(var(103),'TENSE'),'pres')),
	cf(1,eq(attr(var(103),'MOOD'),'indicative')),
	cf(1,eq(attr(var(1),'PRED'),semform('Marta',1,[],[]))),
	cf(1,eq(attr(var(1),'NTYPE'),var(110))),
	cf(1,eq(attr(var(110),'NSYN'),'proper')),
	cf(1,eq(attr(var(1),'NUM'),'sg')),
	cf(1,eq(attr(var(2),'PRED'),semform('usually',2,[],[]))),
	cf(1,eq(attr(var(2),'ADV-TYPE'),'sadv'))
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
	cf(1,terminal(2,'usually',[2])),
	cf(1,surfaceform(2,'usually',7,14)),
	cf(1,semform_data(2,2,7,14)),
	cf(1,subtree(1002,'ADV',-,2)),
	cf(1,phi(1002,var(2))),
	cf(1,terminal(3,'sings',[3])),
	cf(1,surfaceform(3,'sings',15,20)),
	cf(1,semform_data(0,3,15,20)),
	cf(1,subtree(1003,'V',-,3)),
	cf(1,phi(1003,var(0))),
	cf(1,subtree(1004,'VP',-,1002)),
	cf(1,phi(1004,var(0))),
	cf(1,subtree(1005,'VP',1004,1003)),
	cf(1,phi(1005,var(0))),
	cf(1,subtree(1006,'S',-,1001)),
	cf(1,phi(1006,var(0))),
	cf(1,subtree(1007,'S',1006,1005)),
	cf(1,phi(1007,var(0))),
	cf(1,terminal(4,'.',[4])),
	cf(1,surfaceform(4,'.',21,22)),
	cf(1,subtree(1008,'PERIOD',-,4)),
	cf(1,phi(1008,var(0))),
	cf(1,subtree(1009,'ROOT',-,1007)),
	cf(1,phi(1009,var(0))),
	cf(1,subtree(1010,'ROOT',1009,1008)),
	cf(1,phi(1010,var(0)))
	]).
