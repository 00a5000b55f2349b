#!r6rs
(import (rnrs) (testing))

(define (outcomes procedures . arguments)
  (map (lambda (procedure) (apply procedure arguments)) procedures))

(define char-cases (list char-upcase char-downcase char-titlecase char-foldcase))
(check (outcomes char-cases #\q) '(#\Q #\q #\Q #\q))
(check (outcomes char-cases #\x1C9) '(#\x1C7 #\x1C9 #\x1C8 #\x1C9))
(check (outcomes char-cases #\x10400) '(#\x10400 #\x10428 #\x10400 #\x10428))
(check (outcomes char-cases #\xB5) '(#\x39C #\xB5 #\x39C #\x3BC))

(define properties
  (list char-alphabetic? char-numeric? char-whitespace? char-upper-case? char-lower-case? char-title-case?))
(check (outcomes properties #\Z) '(#t #f #f #t #f #f))
(check (outcomes properties #\x2167) '(#t #t #f #t #f #f))
(check (outcomes properties #\x24D0) '(#t #f #f #f #t #f))
(check (outcomes properties #\x1C8) '(#t #f #f #f #f #t))
(check (outcomes properties #\x3000) '(#f #f #t #f #f #f))
(check (outcomes properties #\xBD) '(#f #t #f #f #f #f))
(check (map char-general-category (string->list "A1 _-($+^\x0;\x301;\xAB;\x2028;\xE000;\xFFFF;\x4E2D;"))
       '(Lu Nd Zs Pc Pd Ps Sc Sm Sk Cc Mn Pi Zl Co Cn Lo))

(check (outcomes (list char-ci=? char-ci<? char-ci>? char-ci<=? char-ci>=?) #\a #\B #\c) '(#f #t #f #t #f))
(define folded-tests (list string-ci=? string-ci<? string-ci>? string-ci<=? string-ci>=?))
(check (outcomes folded-tests "Ma\xDF;" "MASS") '(#t #f #f #t #t))
(check (outcomes folded-tests "ab" "AB\xC9;") '(#f #t #f #t #f))

(define string-cases (list string-upcase string-downcase string-titlecase string-foldcase))
(check (outcomes string-cases "it's ALL-ok") '("IT'S ALL-OK" "it's all-ok" "It's All-Ok" "it's all-ok"))
(check (outcomes string-cases "wei\xDF; \xC9;T\xC9;")
       '("WEISS \xC9;T\xC9;" "wei\xDF; \xE9;t\xE9;" "Wei\xDF; \xC9;t\xE9;" "weiss \xE9;t\xE9;"))
(check (string-downcase "\x3A3;\x391;\x3A3; \x3A3; \x391;\x3A3;'\x391;")
       "\x3C3;\x3B1;\x3C2; \x3C3; \x3B1;\x3C3;'\x3B1;")

(define forms (list string-normalize-nfd string-normalize-nfc string-normalize-nfkd string-normalize-nfkc))
(check (outcomes forms "ok") '("ok" "ok" "ok" "ok"))
(check (outcomes forms "\x212B;\xB2;") '("A\x30A;\xB2;" "\xC5;\xB2;" "A\x30A;2" "\xC5;2"))
(check (outcomes forms "o\x302;\x323;") '("o\x323;\x302;" "\x1ED9;" "o\x323;\x302;" "\x1ED9;"))
(check (outcomes forms "\xD55C;") '("\x1112;\x1161;\x11AB;" "\xD55C;" "\x1112;\x1161;\x11AB;" "\xD55C;"))
(check (string-normalize-nfc "\x958;") "\x915;\x93C;")

(for-each (lambda (procedure) (check-raises (procedure 'a) assertion-violation?))
          (append char-cases properties string-cases forms))

(finish)
