#!r6rs
;;; The nodes of binary trees, and their links. #f is the empty tree.
(library (sickle internal vicare tree-nodes)
  (export <binary-node> make-binary-node binary-node? binary-node-parent binary-node-left binary-node-right
          binary-node-left-set! binary-node-right-set! binary-node-root? binary-node-leaf? binary-tree-root
          check-node check-tree up left right link-left! link-right! farthest
          place place-set! make-place place-survey next-forwards next-backwards next-backwards-set!
          make-survey survey-current? survey-current?-set!)
  (import (rnrs) (sickle internal arguments))

  ;; Where a node came in the last level-order survey of its tree. Changing any link of the tree outdates the survey.
  (define-record-type survey
    (nongenerative vicare:tree-survey)
    (fields (mutable current?)))

  (define-record-type (<place> make-place place?)
    (nongenerative vicare:tree-place)
    (fields (immutable survey place-survey) (immutable next-forwards next-forwards)
            (mutable next-backwards next-backwards next-backwards-set!)))

  (define-record-type (<binary-node> make-binary-node binary-node?)
    (nongenerative vicare:binary-node)
    (fields (mutable parent up up-set!) (mutable left left left-set!) (mutable right right right-set!)
            (mutable place place place-set!))
    (protocol
      (lambda (new)
        (case-lambda
          [() (new #f #f #f #f)]
          [(left right)
           (check-tree 'make-binary-node left)
           (check-tree 'make-binary-node right)
           (let ([node (new #f #f #f #f)])
             (link-left! node left)
             (link-right! node right)
             node)]))))

  (define (check-node who node)
    (check-argument who binary-node? node "a binary node"))

  (define (check-tree who root)
    (and root (check-argument who binary-node? root "a binary node or #f")))

  (define (outdate-survey! node)
    (when (place node)
      (survey-current?-set! (place-survey (place node)) #f)
      (place-set! node #f)))

  ;; CHILD has just taken FORMER's position under NODE. FORMER may already have been linked in somewhere else.
  (define (adopt! node former child)
    (outdate-survey! node)
    (when (and former (eq? (up former) node) (not (eq? former (left node))) (not (eq? former (right node))))
      (up-set! former #f))
    (when child
      (outdate-survey! child)
      (up-set! child node)))

  (define (link-left! node child)
    (let ([former (left node)])
      (left-set! node child)
      (adopt! node former child)))

  (define (link-right! node child)
    (let ([former (right node)])
      (right-set! node child)
      (adopt! node former child)))

  ;; Follows LINK for as long as it leads anywhere.
  (define (farthest link node)
    (let follow ([node node])
      (let ([next (link node)])
        (if next (follow next) node))))

  (define (check-link who node child)
    (check-node who node)
    (when (eq? node (check-tree who child))
      (assertion-violation who "a node cannot be its own child" child)))

  (define (binary-node-left-set! node child)
    (check-link 'binary-node-left-set! node child)
    (link-left! node child))

  (define (binary-node-right-set! node child)
    (check-link 'binary-node-right-set! node child)
    (link-right! node child))

  (define (binary-node-parent node) (up (check-node 'binary-node-parent node)))
  (define (binary-node-left node) (left (check-node 'binary-node-left node)))
  (define (binary-node-right node) (right (check-node 'binary-node-right node)))
  (define (binary-node-root? node) (not (up (check-node 'binary-node-root? node))))
  (define (binary-node-leaf? node) (not (or (left (check-node 'binary-node-leaf? node)) (right node))))
  (define (binary-tree-root node) (farthest up (check-node 'binary-tree-root node))))
