#!r6rs
;;; Binary search trees, against sorted lists and the recursive definitions of the orders.
(import (rnrs) (only (chezscheme) iota) (testing) (violations) (trials) (vicare containers binary-search-trees))

(define-record-type (entry make-entry entry?)
  (parent <unbalanced-binary-node>)
  (fields (immutable key key))
  (protocol (lambda (new) (lambda (key) ((new) key)))))

(define (key<? a b) (< (key a) (key b)))
(define (insert root node) (unbalanced-tree-insert! root key<? node))
(define (tree . keys) (fold-left insert #f (map make-entry keys)))
(define (toward wanted) (lambda (node) (cond [(< wanted (key node)) -1] [(> wanted (key node)) 1] [else 0])))

(define (recursively arrange)
  (lambda (near far root)
    (let visit ([node root])
      (if node (apply append (arrange (visit (near node)) (list node) (visit (far node)))) '()))))

(define in-order (recursively list))
(define pre-order (recursively (lambda (before self after) (list self before after))))
(define post-order (recursively (lambda (before self after) (list before after self))))

(define (level-order near far root)
  (let visit ([level (filter values (list root))])
    (if (null? level)
        '()
        (append level (visit (filter values (apply append (map (lambda (n) (list (near n) (far n))) level))))))))

(define-record-type direction (fields near far gather))
(define forwards (make-direction binary-node-left binary-node-right (lambda (nodes node) (cons node nodes))))
(define backwards (make-direction binary-node-right binary-node-left cons))

(define-record-type (<walk> walk walk?)
  (fields (immutable model model) (immutable direction heading) (immutable fold folder) (immutable start starter)
          (immutable step stepper)))

(define walks
  (list (walk in-order forwards binary-tree-fold-in-order-forwards
              binary-tree-begin-in-order-forwards binary-tree-step-in-order-forwards)
        (walk in-order forwards $binary-tree-fold-in-order-forwards
              $binary-tree-begin-in-order-forwards $binary-tree-step-in-order-forwards)
        (walk in-order backwards binary-tree-fold-in-order-backwards
              binary-tree-begin-in-order-backwards binary-tree-step-in-order-backwards)
        (walk in-order backwards $binary-tree-fold-in-order-backwards
              $binary-tree-begin-in-order-backwards $binary-tree-step-in-order-backwards)
        (walk pre-order forwards binary-tree-fold-pre-order-forwards
              binary-tree-begin-pre-order-forwards binary-tree-step-pre-order-forwards)
        (walk pre-order forwards $binary-tree-fold-pre-order-forwards
              $binary-tree-begin-pre-order-forwards $binary-tree-step-pre-order-forwards)
        (walk pre-order backwards binary-tree-fold-pre-order-backwards
              binary-tree-begin-pre-order-backwards binary-tree-step-pre-order-backwards)
        (walk pre-order backwards $binary-tree-fold-pre-order-backwards
              $binary-tree-begin-pre-order-backwards $binary-tree-step-pre-order-backwards)
        (walk post-order forwards binary-tree-fold-post-order-forwards
              binary-tree-begin-post-order-forwards binary-tree-step-post-order-forwards)
        (walk post-order forwards $binary-tree-fold-post-order-forwards
              $binary-tree-begin-post-order-forwards $binary-tree-step-post-order-forwards)
        (walk post-order backwards binary-tree-fold-post-order-backwards
              binary-tree-begin-post-order-backwards binary-tree-step-post-order-backwards)
        (walk post-order backwards $binary-tree-fold-post-order-backwards
              $binary-tree-begin-post-order-backwards $binary-tree-step-post-order-backwards)
        (walk level-order forwards binary-tree-fold-level-order-forwards
              binary-tree-begin-level-order-forwards binary-tree-step-level-order-forwards)
        (walk level-order forwards $binary-tree-fold-level-order-forwards
              $binary-tree-begin-level-order-forwards $binary-tree-step-level-order-forwards)
        (walk level-order backwards binary-tree-fold-level-order-backwards
              binary-tree-begin-level-order-backwards binary-tree-step-level-order-backwards)
        (walk level-order backwards $binary-tree-fold-level-order-backwards
              $binary-tree-begin-level-order-backwards $binary-tree-step-level-order-backwards)))

(define (expected walk root) ((model walk) (direction-near (heading walk)) (direction-far (heading walk)) root))
(define (folded walk root) (reverse ((folder walk) (direction-gather (heading walk)) '() root)))
(define (stepped walk root)
  (do ([node ((starter walk) root) ((stepper walk) node)] [nodes '() (cons node nodes)]) [(not node) (reverse nodes)]))

(define (same-nodes? as bs) (and (= (length as) (length bs)) (for-all eq? as bs)))

(define (walks-agree? root)
  (for-all (lambda (walk)
             (let ([nodes (expected walk root)] [subtree (and root (binary-node-right root))])
               (and (same-nodes? (folded walk root) nodes)
                    (same-nodes? (stepped walk root) nodes)
                    (same-nodes? (folded walk subtree) (expected walk subtree)))))
           walks))

;; NODES is in order of arrival, which a stable sort keeps among equal keys.
(define (holds? root nodes wanted)
  (let ([sorted (list-sort key<? nodes)] [found (binary-tree-find root (toward wanted))])
    (and (same-nodes? (in-order binary-node-left binary-node-right root) sorted)
         (binary-tree-valid? root key<?)
         (for-all (lambda (node) (eq? (binary-tree-root node) root)) nodes)
         (eq? (binary-tree-minimum root) (and root (car sorted)))
         (eq? (binary-tree-maximum root) (and root (car (reverse sorted))))
         (if (memv wanted (map key nodes)) (= (key found) wanted) (not found)))))

(check-trials 6 (random)
  (let loop ([step 0] [root #f] [nodes '()])
    (and (holds? root nodes (random 25))
         (or (positive? (mod step 7)) (walks-agree? root))
         (cond [(= step 100) #t]
               [(or (null? nodes) (< (random 10) (if (< step 50) 8 2)))
                (let ([node (make-entry (random 25))]
                      [insert! (if (odd? step) unbalanced-tree-insert! $unbalanced-tree-insert!)])
                  (loop (+ step 1) (insert! root key<? node) (append nodes (list node))))]
               [else
                (let* ([node (list-ref nodes (random (length nodes)))]
                       [root ((if (odd? step) unbalanced-tree-remove! $unbalanced-tree-remove!) node root)])
                  (and (binary-node-root? node) (binary-node-leaf? node) (loop (+ step 1) root (remq node nodes))))]))))

;; One long zigzag, on which a step that climbed to the root each time would be quadratic.
(define depth 5000)
(define zigzag
  (fold-left (lambda (below n) (if (odd? n) (make-binary-node below #f) (make-binary-node #f below))) #f (iota depth)))
(check (for-all (lambda (walk) (= depth (length (folded walk zigzag)) (length (stepped walk zigzag)))) walks) #t)

;; A rotation by the setters, after the tree has been stepped through.
(check (let* ([top (tree 4 2 5 1 3)] [pivot (binary-node-left top)])
         (and (walks-agree? top)
              (begin (binary-node-left-set! top (binary-node-right pivot))
                     (binary-node-right-set! pivot top)
                     (list (binary-node-root? pivot) (key (binary-node-parent top)) (walks-agree? pivot)))))
       '(#t 2 #t))
(check (let ([root (tree 5 2)])
         (binary-node-right-set! (binary-node-left root) (make-entry 9))
         (binary-tree-valid? root key<?))
       #f)
(check (let* ([leaf (make-binary-node)] [node (make-unbalanced-binary-node #f leaf)])
         (list (eq? (binary-node-parent leaf) node) (binary-node? node) (unbalanced-binary-node? leaf)))
       '(#t #t #f))
(check (record-type-parent (record-type-descriptor <unbalanced-binary-node>)) (record-type-descriptor <binary-node>))
(check (list (binary-tree-minimum #f (lambda () 'none)) (binary-tree-find (tree 1) (toward 2) (lambda () 'none)))
       '(none none))

(define small (tree 2 1))
(define stranger (make-entry 1))
(check-rejects (unbalanced-tree-remove! stranger small) stranger)
(check-rejects (unbalanced-tree-insert! stranger key<? small) small)
(check-rejects (binary-tree-find small (lambda (node) 'left)) 'left)
(check-rejects (binary-node-left-set! small small) small)
(check-rejects (binary-tree-fold-level-order-forwards 0 0 small) 0)
(check-rejects (binary-tree-step-in-order-backwards #f) #f)
(check-rejects (make-binary-node 1 #f) 1)
(finish)
