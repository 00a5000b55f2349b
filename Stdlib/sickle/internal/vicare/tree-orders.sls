#!r6rs
;;; The public folds and steps over binary trees: four orders, each in two directions, with and without checks.
(library (sickle internal vicare tree-orders)
  (export
    binary-tree-fold-in-order-forwards binary-tree-begin-in-order-forwards binary-tree-step-in-order-forwards
    $binary-tree-fold-in-order-forwards $binary-tree-begin-in-order-forwards $binary-tree-step-in-order-forwards
    binary-tree-fold-in-order-backwards binary-tree-begin-in-order-backwards binary-tree-step-in-order-backwards
    $binary-tree-fold-in-order-backwards $binary-tree-begin-in-order-backwards $binary-tree-step-in-order-backwards
    binary-tree-fold-pre-order-forwards binary-tree-begin-pre-order-forwards binary-tree-step-pre-order-forwards
    $binary-tree-fold-pre-order-forwards $binary-tree-begin-pre-order-forwards $binary-tree-step-pre-order-forwards
    binary-tree-fold-pre-order-backwards binary-tree-begin-pre-order-backwards binary-tree-step-pre-order-backwards
    $binary-tree-fold-pre-order-backwards $binary-tree-begin-pre-order-backwards
    $binary-tree-step-pre-order-backwards
    binary-tree-fold-post-order-forwards binary-tree-begin-post-order-forwards binary-tree-step-post-order-forwards
    $binary-tree-fold-post-order-forwards $binary-tree-begin-post-order-forwards
    $binary-tree-step-post-order-forwards
    binary-tree-fold-post-order-backwards binary-tree-begin-post-order-backwards binary-tree-step-post-order-backwards
    $binary-tree-fold-post-order-backwards $binary-tree-begin-post-order-backwards
    $binary-tree-step-post-order-backwards
    binary-tree-fold-level-order-forwards binary-tree-begin-level-order-forwards binary-tree-step-level-order-forwards
    $binary-tree-fold-level-order-forwards $binary-tree-begin-level-order-forwards
    $binary-tree-step-level-order-forwards
    binary-tree-fold-level-order-backwards binary-tree-begin-level-order-backwards
    binary-tree-step-level-order-backwards
    $binary-tree-fold-level-order-backwards $binary-tree-begin-level-order-backwards
    $binary-tree-step-level-order-backwards)
  (import (rnrs) (sickle internal arguments) (sickle internal vicare tree-nodes) (sickle internal vicare tree-walks))

  ;; Backwards is the mirror image of forwards, and its folds take the node first, as fold-right does.
  (define-syntax define-order
    (syntax-rules (forwards backwards)
      [(_ walk forwards names ...) (define-walk walk left right (node result) (result node) names ...)]
      [(_ walk backwards names ...) (define-walk walk right left (node result) (node result) names ...)]))

  (define-syntax define-walk
    (syntax-rules ()
      [(_ (fold-nodes first next) near far (node result) (argument ...) [fold $fold] [start $start] [step $step])
       (begin
         (define ($fold combine seed root)
           (if root (fold-nodes near far (lambda (node result) (combine argument ...)) seed root) seed))
         (define ($start root)
           (and root (first near far root)))
         (define ($step node)
           (next near far node #f))
         (define (fold combine seed root)
           ($fold (check-argument 'fold procedure? combine "a procedure") seed (check-tree 'fold root)))
         (define (start root)
           ($start (check-tree 'start root)))
         (define (step node)
           ($step (check-node 'step node))))]))

  (define-order (fold-in-order first-in-order next-in-order) forwards
    [binary-tree-fold-in-order-forwards $binary-tree-fold-in-order-forwards]
    [binary-tree-begin-in-order-forwards $binary-tree-begin-in-order-forwards]
    [binary-tree-step-in-order-forwards $binary-tree-step-in-order-forwards])

  (define-order (fold-in-order first-in-order next-in-order) backwards
    [binary-tree-fold-in-order-backwards $binary-tree-fold-in-order-backwards]
    [binary-tree-begin-in-order-backwards $binary-tree-begin-in-order-backwards]
    [binary-tree-step-in-order-backwards $binary-tree-step-in-order-backwards])

  (define-order (fold-pre-order root-first next-pre-order) forwards
    [binary-tree-fold-pre-order-forwards $binary-tree-fold-pre-order-forwards]
    [binary-tree-begin-pre-order-forwards $binary-tree-begin-pre-order-forwards]
    [binary-tree-step-pre-order-forwards $binary-tree-step-pre-order-forwards])

  (define-order (fold-pre-order root-first next-pre-order) backwards
    [binary-tree-fold-pre-order-backwards $binary-tree-fold-pre-order-backwards]
    [binary-tree-begin-pre-order-backwards $binary-tree-begin-pre-order-backwards]
    [binary-tree-step-pre-order-backwards $binary-tree-step-pre-order-backwards])

  (define-order (fold-post-order first-post-order next-post-order) forwards
    [binary-tree-fold-post-order-forwards $binary-tree-fold-post-order-forwards]
    [binary-tree-begin-post-order-forwards $binary-tree-begin-post-order-forwards]
    [binary-tree-step-post-order-forwards $binary-tree-step-post-order-forwards])

  (define-order (fold-post-order first-post-order next-post-order) backwards
    [binary-tree-fold-post-order-backwards $binary-tree-fold-post-order-backwards]
    [binary-tree-begin-post-order-backwards $binary-tree-begin-post-order-backwards]
    [binary-tree-step-post-order-backwards $binary-tree-step-post-order-backwards])

  (define-order (fold-level-order root-first next-level-forwards) forwards
    [binary-tree-fold-level-order-forwards $binary-tree-fold-level-order-forwards]
    [binary-tree-begin-level-order-forwards $binary-tree-begin-level-order-forwards]
    [binary-tree-step-level-order-forwards $binary-tree-step-level-order-forwards])

  (define-order (fold-level-order root-first next-level-backwards) backwards
    [binary-tree-fold-level-order-backwards $binary-tree-fold-level-order-backwards]
    [binary-tree-begin-level-order-backwards $binary-tree-begin-level-order-backwards]
    [binary-tree-step-level-order-backwards $binary-tree-step-level-order-backwards]))
