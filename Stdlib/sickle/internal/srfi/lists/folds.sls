#!r6rs
;;; Folding, unfolding and mapping. Given several lists, each stops with the shortest, so the rest may be circular.
;;; SRFI 1.
(library (sickle internal srfi lists folds)
  (export fold fold-right pair-fold pair-fold-right reduce reduce-right unfold unfold-right count list-index
          append-map append-map! filter-map map! pair-for-each)
  (import (rename (rnrs) (fold-right r6rs:fold-right)) (rnrs mutable-pairs) (sickle internal arguments)
          (only (sickle internal core)
            $all-pairs? $cars $cdrs $improper-list $require-finite-list $require-list $require-procedure append!
            void)
          (only (sickle internal srfi lists shapes) join-lists))

  (define (check-one who f items)
    ($require-procedure who f)
    ($require-list who items))

  ;; Gives LISTS.
  (define (check-several who f lists)
    ($require-procedure who f)
    ($require-finite-list who lists)
    lists)

  ;; Folds over the successive tails of LISTS. STEP may change the pairs that it is given.
  (define (fold-tails step seed lists)
    (if ($all-pairs? lists)
        (let ([rests ($cdrs lists)])
          (fold-tails step (step lists seed) rests))
        seed))

  (define (fold-tails-right step seed lists)
    (fold-left (lambda (seed tails) (step tails seed)) seed (fold-tails cons '() lists)))

  (define (on-heads f) (lambda (tails seed) (apply f ($cars tails (list seed)))))
  (define (on-tails f) (lambda (tails seed) (apply f (append tails (list seed)))))

  (define (fold-one f seed items)
    (let loop ([seed seed] [rest items])
      (if (pair? rest) (loop (f (car rest) seed) (cdr rest)) seed)))

  (define fold
    (case-lambda
      [(f seed items) (check-one 'fold f items) (fold-one f seed items)]
      [(f seed first . others) (fold-tails (on-heads f) seed (check-several 'fold f (cons first others)))]))

  (define fold-right
    (case-lambda
      [(f seed items) (r6rs:fold-right f seed items)]
      [(f seed first . others)
       (fold-tails-right (on-heads f) seed (check-several 'fold-right f (cons first others)))]))

  (define (pair-fold f seed first . others)
    (fold-tails (on-tails f) seed (check-several 'pair-fold f (cons first others))))

  (define (pair-fold-right f seed first . others)
    (fold-tails-right (on-tails f) seed (check-several 'pair-fold-right f (cons first others))))

  (define (pair-for-each f first . others)
    (fold-tails (lambda (tails nothing) (apply f tails) nothing)
                (void)
                (check-several 'pair-for-each f (cons first others))))

  (define (reduce f identity items)
    (check-one 'reduce f items)
    (if (null? items) identity (fold-one f (car items) (cdr items))))

  (define (reduce-right f identity items)
    (check-one 'reduce-right f items)
    (reduce f identity (reverse items)))

  (define (check-procedures who . procedures)
    (for-each (lambda (f) ($require-procedure who f)) procedures))

  (define (unfold-onto tail done? make-item advance seed)
    (if (done? seed)
        (values tail seed)
        (let ([item (make-item seed)])
          (unfold-onto (cons item tail) done? make-item advance (advance seed)))))

  (define-with-defaults (unfold done? make-item advance seed) ([make-tail (lambda (seed) '())])
    (check-procedures 'unfold done? make-item advance make-tail)
    (let-values ([(backwards last-seed) (unfold-onto '() done? make-item advance seed)])
      (fold-one cons (make-tail last-seed) backwards)))

  (define-with-defaults (unfold-right done? make-item advance seed) ([tail '()])
    (check-procedures 'unfold-right done? make-item advance)
    (let-values ([(items last-seed) (unfold-onto tail done? make-item advance seed)])
      items))

  ;; Folds COMBINE over F's results.
  (define (fold-results who combine seed f first others)
    (cond [(null? others)
           (check-one who f first)
           (fold-one (lambda (item seed) (combine (f item) seed)) seed first)]
          [else
           (fold-tails (lambda (tails seed) (combine (apply f ($cars tails '())) seed))
                       seed
                       (check-several who f (cons first others)))]))

  (define (count wanted? first . others)
    (fold-results 'count (lambda (counts? total) (if counts? (fx+ total 1) total)) 0 wanted? first others))

  (define (filter-map f first . others)
    (reverse (fold-results 'filter-map (lambda (item kept) (if item (cons item kept) kept)) '() f first others)))

  (define (append-map f first . others)
    (join-lists 'append-map append (reverse (fold-results 'append-map cons '() f first others))))

  (define (append-map! f first . others)
    (join-lists 'append-map! append! (reverse (fold-results 'append-map! cons '() f first others))))

  (define (map! f first . others)
    ($require-list 'map! first)
    (fold-tails (lambda (tails items) (set-car! (car tails) (apply f ($cars tails '()))) items)
                first
                (check-several 'map! f (cons first others))))

  (define (list-index wanted? first . others)
    (define (ended rest items)
      (unless (or (pair? rest) (null? rest)) ($improper-list 'list-index items)))
    ($require-procedure 'list-index wanted?)
    (let scan ([rests (cons first others)] [index 0])
      (cond [(not ($all-pairs? rests)) (for-each ended rests (cons first others)) #f]
            [(apply wanted? ($cars rests '())) index]
            [else (scan ($cdrs rests) (fx+ index 1))]))))
