"""The small words that dictionaries put beside a headword to show how it is used, in the languages that do so."""


def _words(*lists: str) -> frozenset[str]:
    return frozenset(" ".join(lists).split())


ARTICLES = _words(
    "the a an",  # English, Irish
    "der die das ein eine de het een 'n it",  # German, Dutch, Afrikaans, Frisian
    "en ett et ei eit ein eitt",  # Scandinavian
    "le la les un une du des",  # French
    "el los las una unos unas els o os as um uma uns umas unha",  # Iberian
    "il lo i gli uno niște",  # Italian, Romanian
    "ο η το οι τα ένας μία μια ένα ὁ ἡ τό τὸ",  # Greek
    "az egy bir y yr na am ar al ur ul",  # Hungarian, Turkish, Celtic
    "ang te he ka ke דער די דאָס",  # Tagalog, Polynesian, Yiddish
)
GENDER_ARTICLES = _words("der die das het en ett et ei")  # these may also follow a noun, to show its gender
INFINITIVE_MARKERS = _words("to zu te att at å að a да να të për")
REFLEXIVES = _words("sich zich se sig seg sér się sa si се oneself")

# Each is also written with a full stop.
PLACEHOLDERS = _words(
    "sb sth smb smth sbd s.o s.t s.th sb's sb.'s sb.’s somebody someone something",
    "etw jd jdn jdm jds jmd jmdn jmdm jmds jemanden jemandem etwas iem iemand iets",
    "ngn ngt ng någon något nogen noget noen noe",
    "qn qc qch qqn qqch qqc qcn qcs qlcu qlco qlcn qlcs quelqu'un qualcuno qualcosa",
    "alg algn algo alguien alguém a/c ceva cineva",
    "kogoś coś komuś czegoś někoho něco někomu vki vmi vkit vmit jku jtk jkta",
    "кого-л что-л кому-л чему-л чего-л кем-л чем-л кого-либо что-либо кого-то что-то кому-то",
)
# Those that may stand first or are long. Any short word between a verb and its placeholder is taken for one too.
PREPOSITIONS = _words(
    "about across after against at between for from in into of on onto over through to towards upon with",
    "an auf aus bei durch für gegen gegenüber hinter mit nach neben ohne über um unter von vor wegen zu zwischen",
    "aan bij met naar op tegen uit van voor efter etter genom under sobre contra contre",
)
PARTICLES = _words("up down out off away back")  # part of the verb: to give up is not to give

GRAMMAR_LABELS = _words(
    "m f n c mf fm nt nm nf sm sf masc fem neut pl sg mpl fpl npl м ж с ср мн",
    "s v vb vt vi vr tr intr refl adj adv subst sust prep pron conj num interj сущ гл прил нареч",
)
WORD_CLASSES = GRAMMAR_LABELS | _words(
    "a art det aux adp propn part intj cconj sconj nn jj rb vtr konj präp zn ww bn",
    "noun verb adjective adverb pronoun preposition conjunction article determiner numeral particle interjection name",
    "substantiv nomen adjektiv pronomen präposition preposisjon konjunktion navneord udsagnsord werkwoord naamwoord",
    "nom verbe adjectif adverbe sustantivo substantivo sostantivo nombre nome verbo adjetivo aggettivo adverbio",
    "rzeczownik czasownik przymiotnik substantiivi verbi adjektiivi főnév ige isim fiil sıfat",
    "существительное глагол прилагательное наречие ουσιαστικό ρήμα επίθετο",
    "名 动 形 名词 动词 形容词 副词 名詞 動詞 形容詞 副詞 명사 동사 형용사 부사",
)
