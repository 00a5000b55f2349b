#!r6rs
;;; Folding and searching over one or more vectors, as far as the shortest goes. SRFI 43 and SRFI 133.
;;; The indexed: procedures are SRFI 43's, which pass the index before the other arguments.
(library (sickle internal srfi vectors traversing)
  (export vector-empty? vector= vector-index vector-index-right vector-skip vector-skip-right vector-binary-search
          vector-any vector-every vector-fold vector-fold-right vector-map! vector-count
          indexed:vector-fold indexed:vector-fold-right indexed:vector-map indexed:vector-map!
          indexed:vector-for-each indexed:vector-count)
  (import (rnrs) (sickle internal arguments)
          (only (sickle internal core) $require-procedure $require-vector $reversed-list->vector mutable-vector?))

  (define (vector-empty? items) (fx=? ($require-vector 'vector-empty? items) 0))

  (define (shortest who first others)
    (fold-left (lambda (size items) (fxmin size ($require-vector who items))) ($require-vector who first) others))

  ;; Defines (NAME F PARAMETER ... FIRST OTHER-VECTOR ...), which blames WHO. In the body, SIZE is the shortest
  ;; length, and (CALL index argument ...) calls F with the arguments and then each vector's element at that index.
  (define-syntax define-traversal
    (syntax-rules ()
      [(_ (name parameter ... first) (who size call) body ...)
       (define name
         (case-lambda
           [(f parameter ... first)
            ($require-procedure 'who f)
            (let-syntax ([call (syntax-rules ()
                                 [(_ index argument (... ...)) (f argument (... ...) (vector-ref first index))])])
              (let ([size ($require-vector 'who first)]) body ...))]
           [(f parameter ... first . others)
            ($require-procedure 'who f)
            (let-syntax ([call (syntax-rules ()
                                 [(_ index argument (... ...))
                                  (apply f argument (... ...) (elements-at index (cons first others)))])])
              (let ([size (shortest 'who first others)]) body ...))]))]))

  (define (elements-at index vectors)
    (map (lambda (items) (vector-ref items index)) vectors))

  (define-syntax fold-up
    (syntax-rules ()
      [(_ (index size) (state initial) step)
       (do ([index 0 (fx+ index 1)] [state initial step]) ((fx=? index size) state))]))

  (define-syntax fold-down
    (syntax-rules ()
      [(_ (index size) (state initial) step)
       (do ([index (fx- size 1) (fx- index 1)] [state initial step]) ((fx<? index 0) state))]))

  (define-traversal (vector-fold seed items) (vector-fold size call)
    (fold-up (index size) (seed seed) (call index seed)))

  (define-traversal (indexed:vector-fold seed items) (vector-fold size call)
    (fold-up (index size) (seed seed) (call index index seed)))

  (define-traversal (vector-fold-right seed items) (vector-fold-right size call)
    (fold-down (index size) (seed seed) (call index seed)))

  (define-traversal (indexed:vector-fold-right seed items) (vector-fold-right size call)
    (fold-down (index size) (seed seed) (call index index seed)))

  (define-traversal (vector-count items) (vector-count size call)
    (fold-up (index size) (count 0) (if (call index) (fx+ count 1) count)))

  (define-traversal (indexed:vector-count items) (vector-count size call)
    (fold-up (index size) (count 0) (if (call index index) (fx+ count 1) count)))

  (define-traversal (indexed:vector-map items) (vector-map size call)
    ($reversed-list->vector (fold-up (index size) (results '()) (cons (call index index) results)) size))

  (define-traversal (indexed:vector-for-each items) (vector-for-each size call)
    (do ([index 0 (fx+ index 1)]) ((fx=? index size)) (call index index)))

  (define-traversal (vector-map! items) (vector-map! size call)
    (check-argument 'vector-map! mutable-vector? items "a mutable vector")
    (do ([index 0 (fx+ index 1)]) ((fx=? index size)) (vector-set! items index (call index))))

  (define-traversal (indexed:vector-map! items) (vector-map! size call)
    (check-argument 'vector-map! mutable-vector? items "a mutable vector")
    (do ([index 0 (fx+ index 1)]) ((fx=? index size)) (vector-set! items index (call index index))))

  (define-syntax find-index
    (syntax-rules ()
      [(_ (index first past step) found?)
       (let scan ([index first])
         (and (not (fx=? index past)) (if found? index (scan (fx+ index step)))))]))

  (define-traversal (vector-index items) (vector-index size call)
    (find-index (index 0 size 1) (call index)))

  (define-traversal (vector-skip items) (vector-skip size call)
    (find-index (index 0 size 1) (not (call index))))

  (define-traversal (vector-index-right items) (vector-index-right size call)
    (find-index (index (fx- size 1) -1 -1) (call index)))

  (define-traversal (vector-skip-right items) (vector-skip-right size call)
    (find-index (index (fx- size 1) -1 -1) (not (call index))))

  ;; COMBINE is or, or and. The last test is a tail call.
  (define-syntax quantify
    (syntax-rules ()
      [(_ combine size call)
       (let scan ([index 0])
         (cond [(fx=? index size) (combine)]
               [(fx=? (fx+ index 1) size) (call index)]
               [else (combine (call index) (scan (fx+ index 1)))]))]))

  (define-traversal (vector-any items) (vector-any size call) (quantify or size call))
  (define-traversal (vector-every items) (vector-every size call) (quantify and size call))

  (define (vector= same? . vectors)
    ($require-procedure 'vector= same?)
    (for-each (lambda (items) ($require-vector 'vector= items)) vectors)
    (let compare ([rest vectors])
      (or (null? rest)
          (null? (cdr rest))
          (and (fx=? (vector-length (car rest)) (vector-length (cadr rest)))
               (vector-every same? (car rest) (cadr rest))
               (compare (cdr rest))))))

  (define (vector-binary-search items wanted compare)
    ($require-procedure 'vector-binary-search compare)
    (let search ([low 0] [high ($require-vector 'vector-binary-search items)])
      (and (fx<? low high)
           (let* ([middle (fxdiv (fx+ low high) 2)]
                  [order (compare (vector-ref items middle) wanted)])
             (check-argument 'vector-binary-search real? order "a real number")
             (cond [(zero? order) middle]
                   [(negative? order) (search (fx+ middle 1) high)]
                   [else (search low middle)]))))))
