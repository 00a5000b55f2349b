#!r6rs
;;; Searching binary trees, and keeping unbalanced ones in order. Equal keys go right.
(library (sickle internal vicare tree-search)
  (export binary-tree-minimum binary-tree-maximum binary-tree-find binary-tree-valid?
          <unbalanced-binary-node> make-unbalanced-binary-node unbalanced-binary-node?
          unbalanced-tree-insert! $unbalanced-tree-insert! unbalanced-tree-remove! $unbalanced-tree-remove!)
  (import (rnrs) (sickle internal arguments) (sickle internal vicare tree-nodes) (sickle internal vicare tree-walks))

  (define (nothing) #f)

  (define (check-procedure who object)
    (check-argument who procedure? object "a procedure"))

  (define (outermost who link root when-empty)
    (check-procedure who when-empty)
    (if (check-tree who root) (farthest link root) (when-empty)))

  (define-with-defaults (binary-tree-minimum root) ([when-empty nothing])
    (outermost 'binary-tree-minimum left root when-empty))

  (define-with-defaults (binary-tree-maximum root) ([when-empty nothing])
    (outermost 'binary-tree-maximum right root when-empty))

  (define-with-defaults (binary-tree-find root compare) ([when-absent nothing])
    (check-procedure 'binary-tree-find compare)
    (check-procedure 'binary-tree-find when-absent)
    (let descend ([node (check-tree 'binary-tree-find root)])
      (if node
          (let ([direction (compare node)])
            (case direction
              [(0) node]
              [(-1) (descend (left node))]
              [(1) (descend (right node))]
              [else (assertion-violation 'binary-tree-find "the comparison did not give -1, 0 or 1" direction)]))
          (when-absent))))

  ;; Comparing neighbours is enough. A node that has a left subtree follows the greatest node in it.
  (define (binary-tree-valid? root key<?)
    (check-procedure 'binary-tree-valid? key<?)
    (or (not (check-tree 'binary-tree-valid? root))
        (let scan ([previous (first-in-order left right root)])
          (let ([node (next-in-order left right previous root)])
            (or (not node)
                (and (if (left node) (key<? previous node) (not (key<? node previous)))
                     (scan node)))))))

  (define-record-type (<unbalanced-binary-node> make-unbalanced-binary-node unbalanced-binary-node?)
    (nongenerative vicare:unbalanced-binary-node)
    (parent <binary-node>)
    (protocol
      (lambda (make-node)
        (case-lambda
          [() ((make-node))]
          [(left right)
           ((make-node (check-tree 'make-unbalanced-binary-node left)
                       (check-tree 'make-unbalanced-binary-node right)))]))))

  (define (check-unbalanced who node)
    (check-argument who unbalanced-binary-node? node "an unbalanced binary node"))

  (define ($unbalanced-tree-insert! root key<? new)
    (when root
      (let descend ([node root])
        (if (key<? new node)
            (if (left node) (descend (left node)) (link-left! node new))
            (if (right node) (descend (right node)) (link-right! node new)))))
    (or root new))

  (define (unbalanced-tree-insert! root key<? new)
    (when root (check-unbalanced 'unbalanced-tree-insert! root))
    (check-procedure 'unbalanced-tree-insert! key<?)
    (check-unbalanced 'unbalanced-tree-insert! new)
    (when (or (eq? new root) (up new) (left new) (right new))
      (assertion-violation 'unbalanced-tree-insert! "the node is already in a tree" new))
    ($unbalanced-tree-insert! root key<? new))

  (define (replace! node replacement)
    (let ([parent (up node)])
      (cond [(not parent)]
            [(eq? node (left parent)) (link-left! parent replacement)]
            [else (link-right! parent replacement)])))

  ;; One tree of two, where every key in LOW comes before every key in HIGH.
  (define (join! low high)
    (if (and low high)
        (let ([least (farthest left high)])
          (unless (eq? least high)
            (replace! least (right least))
            (link-right! least high))
          (link-left! least low)
          least)
        (or low high)))

  (define ($unbalanced-tree-remove! node root)
    (let ([low (left node)] [high (right node)])
      (link-left! node #f)
      (link-right! node #f)
      (let ([replacement (join! low high)])
        (replace! node replacement)
        (if (eq? node root) replacement root))))

  (define (unbalanced-tree-remove! node root)
    (check-unbalanced 'unbalanced-tree-remove! node)
    (check-unbalanced 'unbalanced-tree-remove! root)
    (let climb ([ancestor node])
      (cond [(eq? ancestor root) ($unbalanced-tree-remove! node root)]
            [ancestor (climb (up ancestor))]
            [else (assertion-violation 'unbalanced-tree-remove! "the node is not in this tree" node)]))))
