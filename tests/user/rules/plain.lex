IF = "if";
ID = unicode(XID_Start) unicode(XID_Continue)*;
NUM = [0-9]+;
skip [" \n"]+;
