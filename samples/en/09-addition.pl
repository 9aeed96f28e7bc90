% -*- coding: utf-8 -*-

fstructure('The dog slept.',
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
	cf(1,eq(attr(var(0),'PRED'),semform('sleep',0,[var(1)],[]))),
	cf(1,eq(attr(var(0),'SUBJ'),var(1))),
	cf(1,eq(attr(var(0),'VTYPE'),'main')),
	cf(1,eq(attr(var(0),'TNS-ASP'),var(102))),
	cf(1,eq(attr(var(102),'TENSE'),'past')),
	cf(1,eq(attr(var(102),'MOOD'),'indicative')),
	cf(1,eq(attr(var(1),'PRED'),semform('dog',1,[],[]))),
	cf(1,eq(attr(var(1),'SPEC'),var(110))),
	cf(1,eq(attr(var(110),'DET'),var(2))),
	cf(1,eq(attr(var(1),'NTYPE'),var(111))),
	cf(1,eq(attr(var(111),'NSYN'),'common')),
	cf(1,eq(attr(var(1),'NUM'),'sg')),
	cf(1,eq(attr(var(2),'PRED'),semform('the',2,[],[]))),
	cf(1,eq(attr(var(2),'DET-TYPE'),'def'))
	],
	% C-Structure:
	[
	cf(1,terminal(1,'The',[1])),
	cf(1,surfaceform(1,'The',1,4)),
	cf(1,semform_data(2,1,1,4)),
	cf(1,subtree(1000,'D',-,1)),
	cf(1,phi(1000,var(2))),
	cf(1,terminal(2,'dog',[2])),
	cf(1,surfaceform(2,'dog',5,8)),
	cf(1,semform_data(1,2,5,8)),
	cf(1,subtree(1001,'N',-,2)),
	cf(1,phi(1001,var(1))),
	cf(1,subtree(1002,'NP',-,1000)),
	cf(1,phi(1002,var(1))),
	cf(1,subtree(1003,'NP',1002,1001)),
	cf(1,phi(1003,var(1))),
	cf(1,terminal(3,'slept',[3])),
	cf(1,surfaceform(3,'slept',9,14)),
	cf(1,semform_data(0,3,9,14)),
	cf(1,subtree(1004,'V',-,3)),
	cf(1,phi(1004,var(0))),
	cf(1,subtree(1005,'VP',-,1004)),
	cf(1,phi(1005,var(0))),
	cf(1,subtree(1006,'S',-,1003)),
	cf(1,phi(1006,var(0))),
	cf(1,subtree(1007,'S',1006,1005)),
	cf(1,phi(1007,var(0))),
	cf(1,terminal(4,'.',[4])),
	cf(1,surfaceform(4,'.',15,16)),
	cf(1,subtree(1008,'PERIOD',-,4)),
	cf(1,phi(1008,var(0))),
	cf(1,subtree(1009,'ROOT',-,1007)),
	cf(1,phi(1009,var(0))),
	cf(1,subtree(1010,'ROOT',1009,1008)),
	cf(1,phi(1010,var(0)))
	]).
