% -*- coding: utf-8 -*-

fstructure('The train left Seville.',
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
	cf(1,eq(attr(var(0),'PRED'),semform('leave',0,[var(1),var(2)],[]))),
	cf(1,eq(attr(var(0),'SUBJ'),var(1))),
	cf(1,eq(attr(var(0),'OBJ'),var(2))),
	cf(1,eq(attr(var(0),'VTYPE'),'main')),
	cf(1,eq(attr(var(0),'TNS-ASP'),var(103))),
	cf(1,eq(attr(var(103),'TENSE'),'past')),
	cf(1,eq(attr(var(103),'MOOD'),'indicative')),
	cf(1,eq(attr(var(1),'PRED'),semform('train',1,[],[]))),
	cf(1,eq(attr(var(1),'SPEC'),var(110))),
	cf(1,eq(attr(var(110),'DET'),var(3))),
	cf(1,eq(attr(var(1),'NTYPE'),var(111))),
	cf(1,eq(attr(var(111),'NSYN'),'common')),
	cf(1,eq(attr(var(1),'NUM'),'sg')),
	cf(1,eq(attr(var(2),'PRED'),semform('Sevilla',2,[],[]))),
	cf(1,eq(attr(var(2),'NTYPE'),var(120))),
	cf(1,eq(attr(var(120),'NSYN'),'proper')),
	cf(1,eq(attr(var(2),'NUM'),'sg')),
	cf(1,eq(attr(var(3),'PRED'),semform('the',3,[],[]))),
	cf(1,eq(attr(var(3),'DET-TYPE'),'def'))
	],
	% C-Structure:
	[
	cf(1,terminal(1,'The',[1])),
	cf(1,surfaceform(1,'The',1,4)),
	cf(1,semform_data(3,1,1,4)),
	cf(1,subtree(1000,'D',-,1)),
	cf(1,phi(1000,var(3))),
	cf(1,terminal(2,'train',[2])),
	cf(1,surfaceform(2,'train',5,10)),
	cf(1,semform_data(1,2,5,10)),
	cf(1,subtree(1001,'N',-,2)),
	cf(1,phi(1001,var(1))),
	cf(1,subtree(1002,'NP',-,1000)),
	cf(1,phi(1002,var(1))),
	cf(1,subtree(1003,'NP',1002,1001)),
	cf(1,phi(1003,var(1))),
	cf(1,terminal(3,'left',[3])),
	cf(1,surfaceform(3,'left',11,15)),
	cf(1,semform_data(0,3,11,15)),
	cf(1,subtree(1004,'V',-,3)),
	cf(1,phi(1004,var(0))),
	cf(1,terminal(4,'Seville',[4])),
	cf(1,surfaceform(4,'Seville',16,23)),
	cf(1,semform_data(2,4,16,23)),
	cf(1,subtree(1005,'NAME',-,4)),
	cf(1,phi(1005,var(2))),
	cf(1,subtree(1006,'NP',-,1005)),
	cf(1,phi(1006,var(2))),
	cf(1,subtree(1007,'VP',-,1004)),
	cf(1,phi(1007,var(0))),
	cf(1,subtree(1008,'VP',1007,1006)),
	cf(1,phi(1008,var(0))),
	cf(1,subtree(1009,'S',-,1003)),
	cf(1,phi(1009,var(0))),
	cf(1,subtree(1010,'S',1009,1008)),
	cf(1,phi(1010,var(0))),
	cf(1,terminal(5,'.',[5])),
	cf(1,surfaceform(5,'.',24,25)),
	cf(1,subtree(1011,'PERIOD',-,5)),
	cf(1,phi(1011,var(0))),
	cf(1,subtree(1012,'ROOT',-,1010)),
	cf(1,phi(1012,var(0))),
	cf(1,subtree(1013,'ROOT',1012,1011)),
	cf(1,phi(1013,var(0)))
	]).
