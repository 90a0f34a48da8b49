// Words, numbers and punctuation in any script.

WORD = (unicode(Letter) | unicode(Mark))+;
NUMBER = unicode(Number)+;
PUNCTUATION = unicode(Punctuation);
skip unicode(White_Space)+;
OTHER = any;
