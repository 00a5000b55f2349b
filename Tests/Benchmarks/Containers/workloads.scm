;;; Pairs of a name and a procedure. Given a size, the procedure builds what it needs and returns the thunk to time.
;;; A thunk that worked returns the sum of the integers below the size.
(import (rnrs) (mmck fectors) (vicare containers binary-search-trees) (vicare containers deques)
        (vicare containers ideques) (vicare containers ideques deques) (vicare crypto randomisations)
        (vicare crypto randomisations vectors))

(define-syntax sum-over
  (syntax-rules ()
    [(_ (index size) term) (do ([index 0 (+ index 1)] [sum 0 (+ sum term)]) [(= index size) sum])]))

(define-syntax fold-over
  (syntax-rules ()
    [(_ (index size) (result seed) next) (do ([index 0 (+ index 1)] [result seed next]) [(= index size) result])]))

(define (fill-and-drain make push! pop!)
  (lambda (size)
    (lambda ()
      (let ([queue (make)])
        (do ([index 0 (+ index 1)]) [(= index size)] (push! queue index))
        (sum-over (index size) (pop! queue))))))

(define (numbered size blank)
  (fold-over (index size) (version blank) (fector-set version index index)))

(define (update-newest size)
  (lambda ()
    (let ([newest (numbered size (make-fector size 0))])
      (sum-over (index size) (fector-ref newest index)))))

(define (read-both-ends size)
  (let* ([oldest (make-fector size 0)] [newest (numbered size oldest)])
    (lambda () (sum-over (index size) (+ (fector-ref oldest index) (fector-ref newest index))))))

(define-record-type entry
  (parent <unbalanced-binary-node>)
  (fields key)
  (protocol (lambda (new) (lambda (key right) ((new #f right) key)))))

(define (key<? a b) (< (entry-key a) (entry-key b)))

(define (insert-and-remove size)
  (let ([keys (random-vector-shuffle! (list->vector (fold-over (index size) (keys '()) (cons index keys)))
                                      (make-random-source/mrg32k3a))])
    (lambda ()
      (let drain ([root (fold-over (index size) (root #f)
                          (unbalanced-tree-insert! root key<? (make-entry (vector-ref keys index) #f)))]
                  [sum 0])
        (if root
            (let ([least (binary-tree-minimum root)])
              (drain (unbalanced-tree-remove! least root) (+ sum (entry-key least))))
            sum)))))

(define (on-chain walk)
  (lambda (size)
    (let ([root (fold-over (index size) (root #f) (make-entry (- size index 1) root))])
      (lambda () (walk root)))))

(define (fold-post-order root)
  (binary-tree-fold-post-order-forwards (lambda (sum node) (+ sum (entry-key node))) 0 root))

(define (step-level-order root)
  (do ([node (binary-tree-begin-level-order-forwards root) (binary-tree-step-level-order-forwards node)]
       [sum 0 (+ sum (entry-key node))])
      [(not node) sum]))

(list (cons "deque: push all, pop all" (fill-and-drain make-deque deque-push-rear! deque-pop-front!))
      (cons "ideque: push all, pop all"
            (fill-and-drain (lambda () (make-ideque-deque (make-deque))) ideque-push-front! ideque-pop-rear!))
      (cons "fector: set all, read all" update-newest)
      (cons "fector: read oldest and newest in turn" read-both-ends)
      (cons "random tree: insert all, remove all" insert-and-remove)
      (cons "degenerate tree: post-order fold" (on-chain fold-post-order))
      (cons "degenerate tree: level-order steps" (on-chain step-level-order)))
