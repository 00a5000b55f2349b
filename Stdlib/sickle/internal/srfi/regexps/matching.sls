#!r6rs
;;; Compiled regexps, single searches, and their results. SRFI 115.
(library (sickle internal srfi regexps matching)
  (export regexp regexp? regexp->sre char-set->sre valid-sre? regexp-matches regexp-matches? regexp-search
          regexp-match? regexp-match-count regexp-match-submatch regexp-match-submatch-start
          regexp-match-submatch-end regexp-match->list as-regexp find-match submatch-text)
  (import (rnrs) (sickle internal arguments) (sickle internal char-sets) (sickle internal optional-ranges)
          (sickle internal srfi regexps machine) (sickle internal srfi regexps parsing)
          (sickle internal srfi regexps subjects))

  (define-record-type (<regexp> make-regexp regexp?)
    (nongenerative sickle:regexp)
    (sealed #t)
    (opaque #t)
    (fields (immutable sre regexp-sre) (immutable names regexp-names) (immutable machine regexp-machine)))

  (define-record-type (regexp-match make-match regexp-match?)
    (nongenerative sickle:regexp-match)
    (sealed #t)
    (opaque #t)
    (fields (immutable text match-text) (immutable names match-names) (immutable captures match-captures)))

  (define (unwrap re) (if (regexp? re) (regexp-sre re) re))

  (define (as-regexp who re)
    (define (too-large)
      (raise (condition (make-implementation-restriction-violation) (make-who-condition who)
                        (make-message-condition "the counted repeats are too large")
                        (make-irritants-condition (list re)))))
    (if (regexp? re)
        re
        (let-values ([(tree names) (parse-sre who re unwrap)])
          (make-regexp re names (make-machine tree names too-large)))))

  (define (regexp re . flags)
    (define (known? flag) (memq flag '(i ci case-insensitive)))
    (for-each (lambda (flag) (check-argument 'regexp known? flag "a regexp flag")) flags)
    (as-regexp 'regexp (if (null? flags) re `(w/nocase ,(unwrap re)))))

  (define (regexp->sre re) (regexp-sre (as-regexp 'regexp->sre re)))

  (define (valid-sre? object)
    (guard (problem [(assertion-violation? problem) #f])
      (let-values ([(tree names) (parse-sre 'valid-sre? object unwrap)]) #t)))

  (define (char-set->sre set)
    (check-argument 'char-set->sre char-set? set "a character set")
    (let pair-up ([edges (vector->list (char-set-edges set))] [ends '()])
      (if (null? edges)
          `(/ ,(list->string (reverse ends)))
          (pair-up (cddr edges) (cons* (integer->char (fx- (cadr edges) 1)) (integer->char (car edges)) ends)))))

  (define (find-match re subject from whole?)
    (let ([captures (run-machine (regexp-machine re) subject from whole?)])
      (and captures (make-match (subject-text subject) (regexp-names re) captures))))

  (define-on-string (regexp-matches re text) (text start end)
    (find-match (as-regexp 'regexp-matches re) (make-subject text start end) start #t))

  (define-on-string (regexp-matches? re text) (text start end)
    (regexp-match? (find-match (as-regexp 'regexp-matches? re) (make-subject text start end) start #t)))

  (define-on-string (regexp-search re text) (text start end)
    (find-match (as-regexp 'regexp-search re) (make-subject text start end) start #f))

  (define (checked who match) (check-argument who regexp-match? match "a regexp match"))

  (define (regexp-match-count match) (length (match-names (checked 'regexp-match-count match))))

  ;; The start and end of a submatch, or #f twice. A shared name stands for the first of its submatches that matched.
  (define (extent who match field)
    (define (slot number offset) (vector-ref (match-captures match) (fx+ (fx* 2 number) offset)))
    (let* ([names (match-names (checked who match))]
           [number (cond [(and (index? field) (fx<=? field (length names))) field]
                         [(and (symbol? field) (memq field names))
                          (let search ([rest names] [number 1])
                            (cond [(null? rest) #f]
                                  [(and (eq? (car rest) field) (slot number 0)) number]
                                  [else (search (cdr rest) (fx+ number 1))]))]
                         [else (assertion-violation who "no such submatch" field)])])
      (if number (values (slot number 0) (slot number 1)) (values #f #f))))

  (define (submatch-text who match field)
    (let-values ([(start end) (extent who match field)])
      (and start (substring (match-text match) start end))))

  (define (regexp-match-submatch match field) (submatch-text 'regexp-match-submatch match field))

  (define (regexp-match-submatch-start match field)
    (let-values ([(start end) (extent 'regexp-match-submatch-start match field)]) start))

  (define (regexp-match-submatch-end match field)
    (let-values ([(start end) (extent 'regexp-match-submatch-end match field)]) end))

  (define (regexp-match->list match)
    (do ([number (regexp-match-count (checked 'regexp-match->list match)) (fx- number 1)]
         [texts '() (cons (regexp-match-submatch match number) texts)])
        ((fx<? number 0) texts))))
