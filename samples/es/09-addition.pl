% -*- coding: utf-8 -*-

fstructure('El perro durmió tranquilamente.',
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
	cf(1,eq(attr(var(0),'PRED'),semform('dormir',0,[var(1)],[]))),
	cf(1,eq(attr(var(0),'SUBJ'),var(1))),
	cf(1,eq(attr(var(0),'ADJUNCT'),var(101))),
	cf(1,in_set(var(3),var(101))),
	cf(1,eq(attr(var(0),'VTYPE'),'main')),
	cf(1,eq(attr(var(0),'TNS-ASP'),var(103))),
	cf(1,eq(attr(var(103),'TENSE'),'past')),
	cf(1,eq(attr(var(103),'MOOD'),'indicative')),
	cf(1,eq(attr(var(1),'PRED'),semform('perro',1,[],[]))),
	cf(1,eq(attr(var(1),'SPEC'),var(110))),
	cf(1,eq(attr(var(110),'DET'),var(2))),
	cf(1,eq(attr(var(1),'NTYPE'),var(111))),
	cf(1,eq(attr(var(111),'NSYN'),'common')),
	cf(1,eq(attr(var(1),'NUM'),'sg')),
	cf(1,eq(attr(var(2),'PRED'),semform('el',2,[],[]))),
	cf(1,eq(attr(var(2),'DET-TYPE'),'def')),
	cf(1,eq(attr(var(3),'PRED'),semform('tranquilamente',3,[],[]))),
	cf(1,eq(attr(var(3),'ADV-TYPE'),'vpadv'))
	],
	% C-Structure:
	[
	cf(1,terminal(1,'El',[1])),
	cf(1,surfaceform(1,'El',1,3)),
	cf(1,semform_data(2,1,1,3)),
	cf(1,subtree(1000,'D',-,1)),
	cf(1,phi(1000,var(2))),
	cf(1,terminal(2,'perro',[2])),
	cf(1,surfaceform(2,'perro',4,9)),
	cf(1,semform_data(1,2,4,9)),
	cf(1,subtree(1001,'N',-,2)),
	cf(1,phi(1001,var(1))),
	cf(1,subtree(1002,'NP',-,1000)),
	cf(1,phi(1002,var(1))),
	cf(1,subtree(1003,'NP',1002,1001)),
	cf(1,phi(1003,var(1))),
	cf(1,terminal(3,'durmió',[3])),
	cf(1,surfaceform(3,'durmió',10,16)),
	cf(1,semform_data(0,3,10,16)),
	cf(1,subtree(1004,'V',-,3)),
	cf(1,phi(1004,var(0))),
	cf(1,terminal(4,'tranquilamente',[4])),
	cf(1,surfaceform(4,'tranquilamente',17,31)),
	cf(1,semform_data(3,4,17,31)),
	cf(1,subtree(1005,'ADV',-,4)),
	cf(1,phi(1005,var(3))),
	cf(1,subtree(1006,'VP',-,1004)),
	cf(1,phi(1006,var(0))),
	cf(1,subtree(1007,'VP',1006,1005)),
	cf(1,phi(1007,var(0))),
	cf(1,subtree(1008,'S',-,1003)),
	cf(1,phi(1008,var(0))),
	cf(1,subtree(1009,'S',1008,1007)),
	cf(1,phi(1009,var(0))),
	cf(1,terminal(5,'.',[5])),
	cf(1,surfaceform(5,'.',32,33)),
	cf(1,subtree(1010,'PERIOD',-,5)),
	cf(1,phi(1010,var(0))),
	cf(1,subtree(1011,'ROOT',-,1009)),
	cf(1,phi(1011,var(0))),
	cf(1,subtree(1012,'ROOT',1011,1010)),
	cf(1,phi(1012,var(0)))
	]).
