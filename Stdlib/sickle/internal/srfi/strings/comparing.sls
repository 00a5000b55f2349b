#!r6rs
;;; Comparing parts of two strings, and finding one in the other. SRFI 13.
(library (sickle internal srfi strings comparing)
  (export string-prefix-length string-suffix-length string-prefix-length-ci string-suffix-length-ci string-prefix?
          string-suffix? string-prefix-ci? string-suffix-ci? string-compare string-compare-ci string= string<>
          string< string> string<= string>= string-ci= string-ci<> string-ci< string-ci> string-ci<= string-ci>=
          string-contains string-contains-ci string-replace
          make-kmp-restart-vector kmp-step string-kmp-partial-search)
  (import (rnrs) (sickle internal arguments) (sickle internal optional-ranges)
          (only (sickle internal core) $require-procedure $require-string $require-vector))

  ;; Defines NAME to take two strings, the OTHER arguments, and an optional range for each string.
  (define-syntax define-on-two
    (syntax-rules ()
      [(_ (name a b other ...) (a-start a-end b-start b-end) body ...)
       (define-with-defaults (name a b other ...)
           ([a-start 0] [a-end ($require-string 'name a)] [b-start 0] [b-end ($require-string 'name b)])
         (check-range 'name a ($require-string 'name a) a-start a-end)
         (check-range 'name b ($require-string 'name b) b-start b-end)
         body ...)]))

  ;; Defines NAME and NAME-CI from one OPERATION, whose first argument says how to compare characters.
  (define-syntax define-both-cases
    (syntax-rules ()
      [(_ name name-ci operation)
       (begin
         (define-on-two (name a b) (i j k l) (operation char=? a i j b k l))
         (define-on-two (name-ci a b) (i j k l) (operation char-ci=? a i j b k l)))]))

  (define (matching-run same? a i b j step limit)
    (let scan ([count 0] [i i] [j j])
      (if (and (fx<? count limit) (same? (string-ref a i) (string-ref b j)))
          (scan (fx+ count 1) (fx+ i step) (fx+ j step))
          count)))

  (define (prefix-length same? a a-start a-end b b-start b-end)
    (matching-run same? a a-start b b-start 1 (fxmin (fx- a-end a-start) (fx- b-end b-start))))

  (define (suffix-length same? a a-start a-end b b-start b-end)
    (matching-run same? a (fx- a-end 1) b (fx- b-end 1) -1 (fxmin (fx- a-end a-start) (fx- b-end b-start))))

  (define (prefix? same? a a-start a-end b b-start b-end)
    (fx=? (prefix-length same? a a-start a-end b b-start b-end) (fx- a-end a-start)))

  (define (suffix? same? a a-start a-end b b-start b-end)
    (fx=? (suffix-length same? a a-start a-end b b-start b-end) (fx- a-end a-start)))

  (define-both-cases string-prefix-length string-prefix-length-ci prefix-length)
  (define-both-cases string-suffix-length string-suffix-length-ci suffix-length)
  (define-both-cases string-prefix? string-prefix-ci? prefix?)
  (define-both-cases string-suffix? string-suffix-ci? suffix?)

  ;; Calls LESS, EQUAL or GREATER with the index in A at which the two parts stop matching.
  (define (compare same? before? less equal greater a a-start a-end b b-start b-end)
    (let* ([count (prefix-length same? a a-start a-end b b-start b-end)]
           [i (fx+ a-start count)]
           [j (fx+ b-start count)])
      (cond [(fx=? i a-end) (if (fx=? j b-end) (equal i) (less i))]
            [(and (fx<? j b-end) (before? (string-ref a i) (string-ref b j))) (less i)]
            [else (greater i)])))

  (define-syntax define-comparisons
    (syntax-rules ()
      [(_ same? before? three-way [name less? equal? greater?] ...)
       (begin
         (define-on-two (three-way a b less equal greater) (i j k l)
           (for-each (lambda (f) ($require-procedure 'three-way f)) (list less equal greater))
           (compare same? before? less equal greater a i j b k l))
         (define-on-two (name a b) (i j k l)
           (compare same? before? (lambda (at) less?) (lambda (at) equal?) (lambda (at) greater?) a i j b k l))
         ...)]))

  (define-comparisons char=? char<? string-compare
    [string= #f #t #f] [string<> #t #f #t] [string< #t #f #f]
    [string> #f #f #t] [string<= #t #t #f] [string>= #f #t #t])

  (define-comparisons char-ci=? char-ci<? string-compare-ci
    [string-ci= #f #t #f] [string-ci<> #t #f #t] [string-ci< #t #f #f]
    [string-ci> #f #f #t] [string-ci<= #t #t #f] [string-ci>= #f #t #t])

  (define-with-defaults (string-replace text new start end)
      ([new-start 0] [new-end ($require-string 'string-replace new)])
    (check-range 'string-replace text ($require-string 'string-replace text) start end)
    (check-range 'string-replace new ($require-string 'string-replace new) new-start new-end)
    (string-append (substring text 0 start)
                   (substring new new-start new-end)
                   (substring text end (string-length text))))

  ;;; Knuth, Morris and Pratt's search, which takes linear time. When a character fails to extend a match of N
  ;;; characters, element N of the restart vector is the length of the next shorter match to try, or -1.

  (define (step pattern restarts char matched same? offset)
    (cond [(fx<? matched 0) 0]
          [(same? char (string-ref pattern (fx+ offset matched))) (fx+ matched 1)]
          [else (step pattern restarts char (vector-ref restarts matched) same? offset)]))

  (define (restart-vector pattern same? start end)
    (let ([restarts (make-vector (fx- end start) -1)])
      (do ([index 1 (fx+ index 1)])
          ((fx>=? index (vector-length restarts)) restarts)
        (let ([last (fx- index 1)])
          (vector-set! restarts index
            (step pattern restarts (string-ref pattern (fx+ start last)) (vector-ref restarts last) same? start))))))

  ;; Gives where the scan stopped, and how much of the pattern ends there.
  (define (scan pattern restarts matched same? offset text start end)
    (if (or (fx=? matched (vector-length restarts)) (fx=? start end))
        (values start matched)
        (scan pattern restarts (step pattern restarts (string-ref text start) matched same? offset)
              same? offset text (fx+ start 1) end)))

  (define (search same? text start end pattern pattern-start pattern-end)
    (let*-values ([(restarts) (restart-vector pattern same? pattern-start pattern-end)]
                  [(stop matched) (scan pattern restarts 0 same? pattern-start text start end)])
      (and (fx=? matched (vector-length restarts)) (fx- stop matched))))

  (define-both-cases string-contains string-contains-ci search)

  (define-on-string (make-kmp-restart-vector pattern) ([same? char=?]) (pattern start end)
    ($require-procedure 'make-kmp-restart-vector same?)
    (restart-vector pattern same? start end))

  (define (check-search who pattern restarts matched same? offset)
    ($require-procedure who same?)
    (check-argument who index? offset "an index")
    (check-range who pattern ($require-string who pattern) offset (+ offset ($require-vector who restarts)))
    (check-range who restarts (vector-length restarts) 0 matched))

  (define (kmp-step pattern restarts char matched same? offset)
    (check-search 'kmp-step pattern restarts matched same? offset)
    (check-argument 'kmp-step char? char "a character")
    (when (fx=? matched (vector-length restarts))
      (assertion-violation 'kmp-step "the match is already complete" matched))
    (step pattern restarts char matched same? offset))

  (define-on-string (string-kmp-partial-search pattern restarts text matched) ([same? char=?] [offset 0])
                    (text start end)
    (check-search 'string-kmp-partial-search pattern restarts matched same? offset)
    (let-values ([(stop matched) (scan pattern restarts matched same? offset text start end)])
      (if (fx=? matched (vector-length restarts)) (fx- stop) matched))))
