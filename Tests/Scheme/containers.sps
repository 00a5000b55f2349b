#!r6rs
;;; Deques and fectors, driven at random beside a plain list or vector. A failure shows the seeds that went wrong.
(import (rnrs) (only (chezscheme) fork-thread thread-join iota) (testing) (violations) (trials) (mmck fectors)
        (vicare containers deques) (vicare containers ideques) (vicare containers ideques deques))

;;; Deques

(define (last items) (car (reverse items)))
(define (all-but-last items) (reverse (cdr (reverse items))))

;; Mostly pushes and then mostly pops, so that the ring wraps, grows and shrinks.
(define (agrees-with-list? random queue store front rear push-front! push-rear! pop-front! pop-rear!)
  (let loop ([step 0] [model '()])
    (define (next model) (loop (+ step 1) model))
    (and (equal? (deque->list store) model)
         (= (deque-size store) (length model))
         (eq? (deque-empty? store) (null? model))
         (eq? (deque-not-empty? store) (pair? model))
         (or (null? model) (and (eqv? (front queue) (car model)) (eqv? (rear queue) (last model))))
         (let ([push? (or (null? model) (< (random 10) (if (< step 120) 8 2)))] [front? (zero? (random 2))])
           (cond [(= step 300) #t]
                 [(and push? front?) (push-front! queue step) (next (cons step model))]
                 [push? (push-rear! queue step) (next (append model (list step)))]
                 [front? (and (eqv? (pop-front! queue) (car model)) (next (cdr model)))]
                 [else (and (eqv? (pop-rear! queue) (last model)) (next (all-but-last model)))])))))

(check-trials 8 (random)
  (let ([store (make-deque (random 20))])
    (agrees-with-list? random store store deque-front deque-rear deque-push-front! deque-push-rear! deque-pop-front!
                       deque-pop-rear!)))
(check-trials 4 (random)
  (let ([store (deque)])
    (agrees-with-list? random (make-ideque-deque store) store ideque-front ideque-rear ideque-push-front!
                       ideque-push-rear! ideque-pop-front! ideque-pop-rear!)))
(check-trials 30 (random)
  (let* ([items (iota (random 18))] [queue (vector->deque (list->vector items))])
    (deque-push-front! queue 'first)
    (equal? (deque->vector queue) (list->vector (cons 'first items)))))

(check (let ([queue (list->deque (iota 50))]) (deque-purge! queue) (deque-push-rear! queue 1) (deque->list queue)) '(1))
(check (deque-size (make-deque (expt 10 30))) 0)
(define empty (deque))
(define wrapped (make-ideque-deque empty))
(check (list (deque? wrapped) (ideque? empty) (ideque-deque? wrapped) (ideque-empty? wrapped)) '(#f #f #t #t))
(check (record-type-parent (record-type-descriptor <ideque-deque>)) (record-type-descriptor <ideque>))
(define-record-type backlog (parent <deque>) (protocol (lambda (new) (lambda () ((new))))))
(check (deque-empty? (make-backlog)) #t)
(check-rejects (deque-pop-rear! empty) empty)
(check-rejects (ideque-front wrapped) wrapped)
(check-rejects (ideque-push-rear! empty 1) empty)
(check-rejects (deque-push-front! '() 1) '())
(check-rejects (deque->list 'queue) 'queue)
(check-rejects (list->deque '(1 . 2)) '(1 . 2))
(check-rejects (make-deque -1) -1)
(check-rejects (make-ideque-deque 0) 0)

;;; Fectors

(define (vector-with items index item)
  (let ([copy (vector-map values items)])
    (vector-set! copy index item)
    copy))

;; Reads and updates versions of any age. Each is paired with the vector that it should equal.
(define (versions-persist? random first)
  (define size (fector-length first))
  (let loop ([step 1] [versions (list (cons first (list->vector (fector->list first))))])
    (let* ([version (if (zero? (random 2)) (car versions) (list-ref versions (random step)))] [index (random size)])
      (and (eqv? (fector-ref (car version) index) (vector-ref (cdr version) index))
           (if (= step 200)
               (for-all (lambda (version) (equal? (fector->list (car version)) (vector->list (cdr version)))) versions)
               (loop (+ step 1)
                     (cons (cons (fector-set (car version) index step) (vector-with (cdr version) index step))
                           versions)))))))

(check-trials 12 (random) (versions-persist? random (build-fector (+ 1 (random 60)) -)))

(define shared (make-fector 40 'start))
(check (let* ([outcomes (make-vector 4 #f)]
              [work (lambda (n) (vector-set! outcomes n (versions-persist? (seeded-random n) shared)))])
         (for-each thread-join (map (lambda (n) (fork-thread (lambda () (work n)))) (iota 4)))
         outcomes)
       '#(#t #t #t #t))

(check (let* ([oldest (make-fector 300000 'old)]
              [newest (do ([n 0 (+ n 1)] [version oldest (fector-set version n n)]) [(= n 200000) version])])
         (list (fector-ref oldest 199999) (fector-ref newest 199999) (fector-ref oldest 0)))
       '(old 199999 old))
(check (let* ([again #f] [built '()])
         (let ([result (build-fector 2 (lambda (index) (call/cc (lambda (k) (set! again k) index))))])
           (set! built (cons result built))
           (if (null? (cdr built)) (again 'later) (map fector->list built))))
       '((0 later) (0 1)))
(check (list (fector=? (fector 1 2) (list->fector '(1 2))) (fector=? (fector 1) (fector 1 2))) '(#t #f))
(check (list (fector=? (fector 2) (fector 2.0)) (fector=? (fector 2) (fector 2.0) =)) '(#f #t))
(check (list (fector? (make-fector 0)) (fector? '#())) '(#t #f))
(check-rejects (fector-ref shared 40) 40)
(check-rejects (fector-set shared -1 0) -1)
(check-rejects (make-fector 1.0) 1.0)
(check-rejects (fector=? shared '#()) '#())
(check-raises (make-fector (expt 2 50)) implementation-restriction-violation?)
(finish)
