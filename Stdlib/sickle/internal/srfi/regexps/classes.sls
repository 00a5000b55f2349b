#!r6rs
;;; The parts of an SRE that match one character, as predicates. SRFI 115.
(library (sickle internal srfi regexps classes)
  (export sre->class literal-class word-class plain-modes modes-after capturing? same-char)
  (import (rnrs) (sickle internal char-sets) (sickle internal srfi standard-char-sets))

  ;;; The modes are a list of those that are on: nocase, ascii and nocapture.

  (define plain-modes '())
  (define (folding? modes) (memq 'nocase modes))
  (define (ascii? modes) (memq 'ascii modes))
  (define (capturing? modes) (not (memq 'nocapture modes)))

  ;; The modes inside a form that starts with KEYWORD, or #f if that sets none.
  (define (modes-after keyword modes)
    (case keyword
      [(w/nocase) (cons 'nocase modes)]
      [(w/case) (remq 'nocase modes)]
      [(w/ascii) (cons 'ascii modes)]
      [(w/unicode) (remq 'ascii modes)]
      [(w/nocapture) (cons 'nocapture modes)]
      [else #f]))

  (define (ascii-char? char) (char<? char #\x80))

  (define (within modes member?)
    (if (ascii? modes) (lambda (char) (and (ascii-char? char) (member? char))) member?))

  (define (same-char modes)
    (cond [(not (folding? modes)) char=?]
          [(ascii? modes) (lambda (a b) (if (and (ascii-char? a) (ascii-char? b)) (char-ci=? a b) (char=? a b)))]
          [else char-ci=?]))

  (define (literal-class wanted modes)
    (let ([same? (same-char modes)])
      (lambda (char) (same? char wanted))))

  (define (member-of set) (lambda (char) (char-set-contains? set char)))

  (define (in-any-case modes member?)
    (define (other-case? char)
      (let ([folded (char-foldcase char)])
        (or (member? folded) (member? (char-upcase folded)) (member? (char-titlecase folded)))))
    (if (folding? modes)
        (let ([other-case? (within modes other-case?)])
          (lambda (char) (or (member? char) (other-case? char))))
        member?))

  (define (cased? char) (or (char-lower-case? char) (char-upper-case? char) (char-title-case? char)))

  (define (named-class name modes)
    (case name
      [(any) char?]
      [(nonl) (lambda (char) (not (memv char '(#\newline #\return))))]
      [(ascii) ascii-char?]
      [(lower-case lower) (if (folding? modes) cased? char-lower-case?)]
      [(upper-case upper) (if (folding? modes) cased? char-upper-case?)]
      [(title-case title) (if (folding? modes) cased? char-title-case?)]
      [(alphabetic alpha) char-alphabetic?]
      [(numeric num) (member-of char-set:digit)]
      [(alphanumeric alnum alphanum) (member-of char-set:letter+digit)]
      [(punctuation punct) (member-of char-set:punctuation)]
      [(symbol) (member-of char-set:symbol)]
      [(graphic graph) (member-of char-set:graphic)]
      [(whitespace white space) char-whitespace?]
      [(printing print) (member-of char-set:printing)]
      [(control cntrl) (lambda (char) (memq (char-general-category char) '(Cc Cf Co Cn)))]
      [(hex-digit xdigit) (member-of char-set:hex-digit)]
      [else #f]))

  (define (word-class modes) (sre->class '(or alnum #\_) modes))

  ;; PARTS are characters and strings, which together give each range's first and last character.
  (define (range-set parts)
    (and (for-all (lambda (part) (or (char? part) (string? part))) parts)
         (let pair-up ([ends (apply append (map (lambda (part) (if (char? part) (list part) (string->list part)))
                                                parts))]
                       [ranges '()])
           (cond [(null? ends) (ranges->char-set ranges)]
                 [(or (null? (cdr ends)) (char>? (car ends) (cadr ends))) #f]
                 [else (pair-up (cddr ends)
                                (cons (cons (char->integer (car ends)) (fx+ (char->integer (cadr ends)) 1))
                                      ranges))]))))

  (define (any-of classes) (lambda (char) (exists (lambda (member?) (member? char)) classes)))
  (define (all-of classes) (lambda (char) (for-all (lambda (member?) (member? char)) classes)))

  (define (without member? classes)
    (let ([excluded? (any-of classes)])
      (lambda (char) (and (member? char) (not (excluded? char))))))

  (define bar (string->symbol "|"))

  (define (compound-class head parts modes)
    (define (of-set set) (and set (in-any-case modes (member-of set))))
    (define (combining combine)
      (let gather ([rest parts] [classes '()])
        (cond [(null? rest) (combine (reverse classes))]
              [(sre->class (car rest) modes) => (lambda (class) (gather (cdr rest) (cons class classes)))]
              [else #f])))
    (case (if (eq? head bar) 'or head)
      [(char-set) (and (= (length parts) 1) (string? (car parts)) (of-set (char-set (car parts))))]
      [(/ char-range) (of-set (range-set parts))]
      [(or) (combining any-of)]
      [(and &) (combining all-of)]
      [(- difference) (and (pair? parts) (combining (lambda (classes) (without (car classes) (cdr classes)))))]
      [(~ complement) (combining (lambda (classes) (without (within modes char?) classes)))]
      [else (cond [(string? head) (and (null? parts) (of-set (char-set head)))]
                  [(modes-after head modes)
                   => (lambda (modes) (and (= (length parts) 1) (sre->class (car parts) modes)))]
                  [else #f])]))

  ;; The predicate for SRE, or #f if that is not a character set.
  (define (sre->class sre modes)
    (cond [(char? sre) (literal-class sre modes)]
          [(string? sre) (and (fx=? (string-length sre) 1) (literal-class (string-ref sre 0) modes))]
          [(char-set? sre) (in-any-case modes (member-of sre))]
          [(symbol? sre) (let ([member? (named-class sre modes)]) (and member? (within modes member?)))]
          [else (and (pair? sre) (list? sre) (compound-class (car sre) (cdr sre) modes))])))
