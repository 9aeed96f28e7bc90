% -*- coding: utf-8 -*-

fstructure('gusta',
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
	cf(1,eq(attr(var(0),'PRED'),semform('gustar',0,[var(1),var(2)],[]))),
	cf(1,eq(attr(var(0),'SUBJ'),var(1))),
	cf(1,eq(attr(var(0),'OBJ'),var(2))),
	cf(1,eq(attr(var(1),'PRED'),semform('pro',1,[],[]))),
	cf(1,eq(attr(var(2),'PRED'),semform('pro',2,[],[])))
	],
	% C-Structure:
	[
	cf(1,terminal(1,'gusta',[1])),
	cf(1,surfaceform(1,'gusta',1,6)),
	cf(1,semform_data(0,1,1,6)),
	cf(1,subtree(1000,'V',-,1)),
	cf(1,phi(1000,var(0))),
	cf(1,subtree(1001,'S',-,1000)),
	cf(1,phi(1001,var(0)))
	]).
% -*- coding: utf-8 -*-

fstructure('Búhos faltan búhos',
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
	cf(1,eq(attr(var(0),'PRED'),semform('faltar',0,[var(1),var(2)],[]))),
	cf(1,eq(attr(var(0),'SUBJ'),var(1))),
	cf(1,eq(attr(var(0),'OBJ'),var(2))),
	cf(1,eq(attr(var(1),'PRED'),semform('búho',1,[],[]))),
	cf(1,eq(attr(var(2),'PRED'),semform('búho',2,[],[])))
	],
	% C-Structure:
	[
	cf(1,terminal(1,'Búhos',[1])),
	cf(1,surfaceform(1,'Búhos',1,6)),
	cf(1,semform_data(1,1,1,6)),
	cf(1,subtree(1000,'N',-,1)),
	cf(1,phi(1000,var(1))),
	cf(1,subtree(1001,'NP',-,1000)),
	cf(1,phi(1001,var(1))),
	cf(1,terminal(2,'faltan',[2])),
	cf(1,surfaceform(2,'faltan',7,13)),
	cf(1,semform_data(0,2,7,13)),
	cf(1,subtree(1002,'V',-,2)),
	cf(1,phi(1002,var(0))),
	cf(1,terminal(3,'búhos',[3])),
	cf(1,surfaceform(3,'búhos',14,19)),
	cf(1,semform_data(2,3,14,19)),
	cf(1,subtree(1003,'N',-,3)),
	cf(1,phi(1003,var(2))),
	cf(1,subtree(1004,'NP',-,1003)),
	cf(1,phi(1004,var(2))),
	cf(1,subtree(1005,'S',-,1001)),
	cf(1,phi(1005,var(0))),
	cf(1,subtree(1006,'S',1005,1002)),
	cf(1,phi(1006,var(0))),
	cf(1,subtree(1007,'S',1006,1004)),
	cf(1,phi(1007,var(0)))
	]).
