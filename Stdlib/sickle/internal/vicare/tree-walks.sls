#!r6rs
;;; Walking a binary tree without recursion. NEAR gives the child that is visited first, and FAR the other.
;;; A next- procedure gives #f rather than leave the subtree under TOP, which is #f for the whole tree.
(library (sickle internal vicare tree-walks)
  (export fold-in-order fold-pre-order fold-post-order fold-level-order first-in-order first-post-order root-first
          next-in-order next-pre-order next-post-order next-level-forwards next-level-backwards)
  (import (rnrs) (sickle internal vicare tree-nodes) (only (sickle internal core) make-mutex)
          (only (sickle internal chez control threads) with-mutex))

  (define (parent-within node top)
    (and (not (eq? node top)) (up node)))

  (define (root-first near far root) root)

  (define (first-in-order near far root)
    (farthest near root))

  (define (next-in-order near far node top)
    (if (far node)
        (farthest near (far node))
        (let climb ([node node])
          (let ([parent (parent-within node top)])
            (and parent (if (eq? node (near parent)) parent (climb parent)))))))

  (define (next-pre-order near far node top)
    (or (near node)
        (far node)
        (let climb ([node node])
          (let ([parent (parent-within node top)])
            (and parent (or (and (eq? node (near parent)) (far parent)) (climb parent)))))))

  (define (first-post-order near far root)
    (farthest (lambda (node) (or (near node) (far node))) root))

  (define (next-post-order near far node top)
    (let ([parent (parent-within node top)])
      (if (and parent (eq? node (near parent)) (far parent))
          (first-post-order near far (far parent))
          parent)))

  ;; The next node is found first, so that a post-order fold may unlink the one that it is given.
  (define-syntax define-fold
    (syntax-rules ()
      [(_ name first next)
       (define (name near far combine seed root)
         (let visit ([node (first near far root)] [result seed])
           (if node
               (let ([following (next near far node root)])
                 (visit following (combine node result)))
               result)))]))

  (define-fold fold-in-order first-in-order next-in-order)
  (define-fold fold-pre-order root-first next-pre-order)
  (define-fold fold-post-order first-post-order next-post-order)

  (define (fold-level-order near far combine seed root)
    (define (add child nodes) (if child (cons child nodes) nodes))
    (let visit ([level (list root)] [below '()] [result seed])
      (cond [(pair? level)
             (let* ([node (car level)] [below (add (far node) (add (near node) below))])
               (visit (cdr level) below (combine node result)))]
            [(pair? below) (visit (reverse below) '() result)]
            [else result])))

  ;;; The links alone would make a level-order step cost the height of the tree. So the first step surveys the whole
  ;;; tree, and leaves in each node its successors.

  ;; Threads that only read a tree must not leave it with the places of two surveys.
  (define surveying (make-mutex))

  (define (survey! root)
    (define (last-first near far) (fold-level-order near far cons '() root))
    (let ([survey (make-survey #f)])
      (fold-left (lambda (next node) (place-set! node (make-place survey next #f)) node) #f (last-first left right))
      (fold-left (lambda (next node) (next-backwards-set! (place node) next) node) #f (last-first right left))
      (survey-current?-set! survey #t)))

  (define (current-place who node)
    (define (surveyed?) (and (place node) (survey-current? (place-survey (place node)))))
    (unless (surveyed?)
      (with-mutex surveying
        (unless (surveyed?) (survey! (farthest up node)))))
    (or (place node) (assertion-violation who "the node's parent does not link to it" node)))

  (define (next-level-forwards near far node top)
    (next-forwards (current-place 'binary-tree-step-level-order-forwards node)))

  (define (next-level-backwards near far node top)
    (next-backwards (current-place 'binary-tree-step-level-order-backwards node))))
