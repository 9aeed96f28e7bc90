% -*- coding: utf-8 -*-

fstructure('Leemos libros.',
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
	cf(1,eq(attr(var(0),'PRED'),semform('leer',0,[var(1),var(2)],[]))),
	cf(1,eq(attr(var(0),'SUBJ'),var(1))),
	cf(1,eq(attr(var(0),'OBJ'),var(2))),
	cf(1,eq(attr(var(0),'VTYPE'),'main')),
	cf(1,eq(attr(var(0),'TNS-ASP'),var(103))),
	cf(1,eq(attr(var(103),'TENSE'),'pres')),
	cf(1,eq(attr(var(103),'MOOD'),'indicative')),
	cf(1,eq(attr(var(1),'PRED'),semform('pro',1,[],[]))),
	cf(1,eq(attr(var(1),'PRON-TYPE'),'null')),
	cf(1,eq(attr(var(1),'NUM'),'pl')),
	cf(1,eq(attr(var(2),'PRED'),semform('libro',2,[],[]))),
	cf(1,eq(attr(var(2),'NTYPE'),var(120))),
	cf(1,eq(attr(var(120),'NSYN'),'common')),
	cf(1,eq(attr(var(2),'NUM'),'pl'))
	],
	% C-Structure:
	[
	cf(1,terminal(1,'Leemos',[1])),
	cf(1,surfaceform(1,'Leemos',1,7)),
	cf(1,semform_data(0,1,1,7)),
	cf(1,subtree(1000,'V',-,1)),
	cf(1,phi(1000,var(0))),
	cf(1,terminal(2,'libros',[2])),
	cf(1,surfaceform(2,'libros',8,14)),
	cf(1,semform_data(2,2,8,14)),
	cf(1,subtree(1001,'N',-,2)),
	cf(1,phi(1001,var(2))),
	cf(1,subtree(1002,'NP',-,1001)),
	cf(1,phi(1002,var(2))),
	cf(1,subtree(1003,'VP',-,1000)),
	cf(1,phi(1003,var(0))),
	cf(1,subtree(1004,'VP',1003,1002)),
	cf(1,phi(1004,var(0))),
	cf(1,subtree(1005,'S',-,1004)),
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
