% -*- coding: utf-8 -*-

fstructure('Pablo cantará.',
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
	cf(1,eq(attr(var(0),'PRED'),semform('cantar',0,[var(1)],[]))),
	cf(1,eq(attr(var(0),'SUBJ'),var(1))),
	cf(1,eq(attr(var(0),'VTYPE'),'main')),
	cf(1,eq(attr(var(0),'TNS-ASP'),var(102))),
	cf(1,eq(attr(var(102),'TENSE'),'fut')),
	cf(1,eq(attr(var(102),'MOOD'),'indicative')),
	cf(1,eq(attr(var(1),'PRED'),semform('Pablo',1,[],[]))),
	cf(1,eq(attr(var(1),'NTYPE'),var(110))),
	cf(1,eq(attr(var(110),'NSYN'),'proper')),
	cf(1,eq(attr(var(1),'NUM'),'sg'))
	],
	% C-Structure:
	[
	cf(1,terminal(1,'Pablo',[1])),
	cf(1,surfaceform(1,'Pablo',1,6)),
	cf(1,semform_data(1,1,1,6)),
	cf(1,subtree(1000,'NAME',-,1)),
	cf(1,phi(1000,var(1))),
	cf(1,subtree(1001,'NP',-,1000)),
	cf(1,phi(1001,var(1))),
	cf(1,terminal(2,'cantará',[2])),
	cf(1,surfaceform(2,'cantará',7,14)),
	cf(1,semform_data(0,2,7,14)),
	cf(1,subtree(1002,'V',-,2)),
	cf(1,phi(1002,var(0))),
	cf(1,subtree(1003,'VP',-,1002)),
	cf(1,phi(1003,var(0))),
	cf(1,subtree(1004,'S',-,1001)),
	cf(1,phi(1004,var(0))),
	cf(1,subtree(1005,'S',1004,1003)),
	cf(1,phi(1005,var(0))),
	cf(1,terminal(3,'.',[3])),
	cf(1,surfaceform(3,'.',15,16)),
	cf(1,subtree(1006,'PERIOD',-,3)),
	cf(1,phi(1006,var(0))),
	cf(1,subtree(1007,'ROOT',-,1005)),
	cf(1,phi(1007,var(0))),
	cf(1,subtree(1008,'ROOT',1007,1006)),
	cf(1,phi(1008,var(0)))
	]).
