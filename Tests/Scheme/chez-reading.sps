;;; Chez Scheme's lexical syntax, keywords and read-token. There is no directive, so #:name is a keyword.
(import (chezscheme) (testing))

(define (parse text) (read (open-input-string text)))

(define-syntax reads
  (syntax-rules ()
    [(_ [text datum] ...) (begin (check (parse text) datum) ...)]))

(reads
  ["#&(a)" (box '(a))] ["#4(a b)" (vector 'a 'b 'b 'b)] ["#2()" (vector 0 0)] ["#3vu8(7)" (bytevector 7 7 7)]
  ["#2vfx(-1)" (fxvector -1 -1)] ["#vfl(1.5)" (flvector 1.5)] ["#5vs(a b)" (stencil-vector 5 'a 'b)]
  ["#%car" '($primitive car)] ["#3%1+" '($primitive 3 1+)] ["#{a reading-1}" (gensym "a" "reading-1")]
  ["(#5r12 #i#3r1/2 #x.8 #b1e11 #e#2r1.1 2# 1/4e2 #x1.8+2.0i)" '(7 0.5 0.5 8.0 3/2 20.0 25.0 1.5+2.0i)]
  ["(#\\rubout #\\nel #\\102 #\\x)" (map integer->char '(127 133 66 120))] ["\"\\102\\'\"" "B'"]
  ["(a{b} 2nd 1e)" (map string->symbol '("a" "{" "b" "}" "2nd" "1e"))]
  ["|a\\tb\\q|" (string->symbol "a\tb\\q")] ["#!chezscheme |a\\tb\\|" (string->symbol "a\\tb\\")])

(check (list '#&(a #(b)) '#2(c) '#vfx(1) '#1vs(#&d) '#%car '#{a reading-1} #36rA)
       (parse "(#&(a #(b)) #(c c) #vfx(1) #1vs(#&d) ($primitive car) #{a reading-1} 10)"))
(check (#3%car '(1)) 1)
(check (list (bwp-object? '#!bwp) (record-type-descriptor? '#!base-rtd)) '(#t #t))
(check (eq? '#!base-rtd (parse (format "~s" '#!base-rtd))) #t)
(let ([cell (parse "#0=#&#2(#0#)")])
  (check (eq? (vector-ref (unbox cell) 1) cell) #t))

(define-record-type duo (fields left right) (nongenerative #{duo reading-2}))
(check (duo-right (parse (format "~s" (make-duo 1 "r")))) "r")
(record-reader 'reading-duo (record-type-descriptor duo))
(let ([duo (parse "#0=#[reading-duo 1 #0#]")])
  (check (eq? (duo-right duo) duo) #t)
  (check (format "~s" duo) "#0=#[reading-duo 1 #0#]"))
(check-raises (parse "#[reading-duo 1]") lexical-violation?)
(record-reader 'reading-duo #f)

(check (list (eq? #:port (parse "#:port")) (eq? #:port #:host) (symbol? #:port)) '(#t #f #f))
(check (format "~s ~a" '(#:a #:|b c|) #:a) "(#:a #:b\\x20;c) #:a")
(check (let-syntax ([pick (syntax-rules () [(_ #:a) 1] [(_ #:b) 2])]) (pick #:b)) 2)
(check (case (parse "#:b") [(#:a) 1] [(#:b) 2]) 2)
(check (gensym? (parse "#!chezscheme #:port")) #t)

(for-each (lambda (text) (check-raises (parse text) lexical-violation?))
          '("#1(a b)" "#99999999999(a)" "#vfx(1.0)" "#vfl(1)" "#3vs(a)" "#vs()" "#&" "#{a b c}" "#[unknown]" "#[]"
            "#1%car" "#37r1" "#2r2" "#\\400" "\"\\12\"" "#!r6rs #:a" "#!r6rs #&a" "#!r6rs #1(a)" "#!r6rs #3r1"
            "#!r6rs #x.8" "#!r6rs #%a" "#!r6rs #\\rubout" "#!r6rs #!bwp" "#!r6rs \"\\101\""))

(parameterize ([case-sensitive #f])
  (reads ["(Ab |Ab| #\\TAB)" '(ab Ab #\tab)] ["#!no-fold-case Ab" 'Ab])
  (let ([path (format "case-~a.ss" (gensym->unique-string (gensym)))] [forms '()])
    (with-output-to-file path (lambda () (display "Ab")))
    (load path (lambda (form) (set! forms (cons form forms))))
    (delete-file path)
    (check forms '(ab))))

(let ([port (open-input-string "[ab #2( ;c\n,@ . #;")])
  (check-values (read-token port) 'lbrack #f 0 1)
  (check-values (read-token port) 'atomic 'ab 1 3)
  (check-values (read-token port) 'vnparen 2 4 7)
  (check-values (read-token port) 'quote 'unquote-splicing 11 13)
  (check-values (read-token port (source-file-descriptor "f" 0) 100) 'dot #f 101 102)
  (check-values (parameterize ([current-input-port port]) (read-token)) 'quote 'datum-comment 16 18)
  (check-values (read-token port) 'eof (eof-object) 18 18))
(check-raises (read-token 'port) assertion-violation?)

(finish)
