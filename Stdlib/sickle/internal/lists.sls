#!r6rs
;;; The list procedures that call other procedures, and the compositions of car and cdr.
;;; None mutates a result under construction, so a continuation may re-enter any of them.
(library (sickle internal lists)
  (export map for-each filter remp partition fold-left fold-right find memp assp exists for-all andmap ormap
          r7rs:map r7rs:for-each r7rs:member r7rs:assoc
          caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr caaaar caaadr caadar caaddr cadaar
          cadadr caddar cadddr cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr)
  (import (sickle internal core) (sickle internal derived))

  ;; Applies each STEP in turn to PART, which lies inside WHOLE.
  (define-syntax follow
    (syntax-rules ()
      [(_ who whole part step) (if (pair? part) (step part) ($missing-pair 'who whole))]
      [(_ who whole part step more ...)
       (if (pair? part)
           (let ([next (step part)]) (follow who whole next more ...))
           ($missing-pair 'who whole))]))

  (define (caar x) (follow caar x x car car))
  (define (cadr x) (follow cadr x x cdr car))
  (define (cdar x) (follow cdar x x car cdr))
  (define (cddr x) (follow cddr x x cdr cdr))
  (define (caaar x) (follow caaar x x car car car))
  (define (caadr x) (follow caadr x x cdr car car))
  (define (cadar x) (follow cadar x x car cdr car))
  (define (caddr x) (follow caddr x x cdr cdr car))
  (define (cdaar x) (follow cdaar x x car car cdr))
  (define (cdadr x) (follow cdadr x x cdr car cdr))
  (define (cddar x) (follow cddar x x car cdr cdr))
  (define (cdddr x) (follow cdddr x x cdr cdr cdr))
  (define (caaaar x) (follow caaaar x x car car car car))
  (define (caaadr x) (follow caaadr x x cdr car car car))
  (define (caadar x) (follow caadar x x car cdr car car))
  (define (caaddr x) (follow caaddr x x cdr cdr car car))
  (define (cadaar x) (follow cadaar x x car car cdr car))
  (define (cadadr x) (follow cadadr x x cdr car cdr car))
  (define (caddar x) (follow caddar x x car cdr cdr car))
  (define (cadddr x) (follow cadddr x x cdr cdr cdr car))
  (define (cdaaar x) (follow cdaaar x x car car car cdr))
  (define (cdaadr x) (follow cdaadr x x cdr car car cdr))
  (define (cdadar x) (follow cdadar x x car cdr car cdr))
  (define (cdaddr x) (follow cdaddr x x cdr cdr car cdr))
  (define (cddaar x) (follow cddaar x x car car cdr cdr))
  (define (cddadr x) (follow cddadr x x cdr car cdr cdr))
  (define (cdddar x) (follow cdddar x x car cdr cdr cdr))
  (define (cddddr x) (follow cddddr x x cdr cdr cdr cdr))

  ;;; Whole traversals check their arguments first. Their loops then stop at the end of the shortest list.

  (define (require-same-lengths who first others)
    (when (pair? others)
      ($require-same-length who first (car others))
      (require-same-lengths who first (cdr others))))

  ;; The recursion is local, so that the compiler can copy it to a call and fuse it with the procedure given there.
  (define (map-1 f items)
    (let map ([items items])
      (if (pair? items)
          (let* ([rest (cdr items)] [head (f (car items))])
            (cons head (map rest)))
          '())))

  (define (map-2 f as bs)
    (let map ([as as] [bs bs])
      (if (and (pair? as) (pair? bs))
          (let ([head (f (car as) (car bs))])
            (cons head (map (cdr as) (cdr bs))))
          '())))

  (define (map-n f lists)
    (if ($all-pairs? lists)
        (let ([head (apply f ($cars lists '()))])
          (cons head (map-n f ($cdrs lists))))
        '()))

  ;; With a single call of F, a lambda given for it becomes the body of the loop.
  (define (for-each-1 f items)
    (let loop ([items items] [result (void)])
      (if (pair? items)
          (let ([rest (cdr items)]) (loop rest (f (car items))))
          result)))

  (define (for-each-2 f as bs)
    (let loop ([as as] [bs bs] [result (void)])
      (if (and (pair? as) (pair? bs))
          (loop (cdr as) (cdr bs) (f (car as) (car bs)))
          result)))

  (define (for-each-n f lists)
    (when ($all-pairs? lists)
      (let loop ([items ($cars lists '())] [rests ($cdrs lists)])
        (cond [($all-pairs? rests) (apply f items) (loop ($cars rests '()) ($cdrs rests))]
              [else (apply f items)]))))

  (define-syntax define-traversals
    (syntax-rules ()
      [(_ who r7rs-name over-1 over-2 over-n)
       (begin
         (define who
           (case-lambda
             [(f items) ($require-procedure 'who f) ($require-list 'who items) (over-1 f items)]
             [(f as bs) ($require-procedure 'who f) ($require-same-length 'who as bs) (over-2 f as bs)]
             [(f first . others)
              ($require-procedure 'who f)
              (require-same-lengths 'who first others)
              (over-n f (cons first others))]))
         (define r7rs-name
           (case-lambda
             [(f items) ($require-procedure 'who f) ($require-list 'who items) (over-1 f items)]
             [(f as bs) ($require-procedure 'who f) ($require-finite-list 'who (list as bs)) (over-2 f as bs)]
             [(f first . others)
              (let ([lists (cons first others)])
                ($require-procedure 'who f)
                ($require-finite-list 'who lists)
                (over-n f lists))])))]))

  (define-traversals map r7rs:map map-1 map-2 map-n)
  (define-traversals for-each r7rs:for-each for-each-1 for-each-2 for-each-n)

  (define-syntax select
    (syntax-rules ()
      [(_ who f items (item) keep?)
       (begin
         ($require-procedure 'who f)
         ($require-list 'who items)
         (let loop ([rest items])
           (if (pair? rest)
               (let ([item (car rest)])
                 (if keep? (cons item (loop (cdr rest))) (loop (cdr rest))))
               '())))]))

  (define (filter wanted? items) (select filter wanted? items (item) (wanted? item)))
  (define (remp unwanted? items) (select remp unwanted? items (item) (not (unwanted? item))))

  (define (partition wanted? items)
    ($require-procedure 'partition wanted?)
    ($require-list 'partition items)
    (let loop ([rest items] [in '()] [out '()])
      (if (pair? rest)
          (let ([item (car rest)])
            (if (wanted? item) (loop (cdr rest) (cons item in) out) (loop (cdr rest) in (cons item out))))
          (values (reverse in) (reverse out)))))

  (define fold-left
    (case-lambda
      [(f seed items)
       ($require-procedure 'fold-left f)
       ($require-list 'fold-left items)
       (let loop ([seed seed] [rest items])
         (if (pair? rest) (loop (f seed (car rest)) (cdr rest)) seed))]
      [(f seed as bs)
       ($require-procedure 'fold-left f)
       ($require-same-length 'fold-left as bs)
       (let loop ([seed seed] [as as] [bs bs])
         (if (pair? as) (loop (f seed (car as) (car bs)) (cdr as) (cdr bs)) seed))]
      [(f seed first . others)
       ($require-procedure 'fold-left f)
       (require-same-lengths 'fold-left first others)
       (let loop ([seed seed] [lists (cons first others)])
         (if ($all-pairs? lists) (loop (apply f seed ($cars lists '())) ($cdrs lists)) seed))]))

  (define fold-right
    (case-lambda
      [(f seed items)
       ($require-procedure 'fold-right f)
       ($require-list 'fold-right items)
       (let loop ([rest items])
         (if (pair? rest) (f (car rest) (loop (cdr rest))) seed))]
      [(f seed as bs)
       ($require-procedure 'fold-right f)
       ($require-same-length 'fold-right as bs)
       (let loop ([as as] [bs bs])
         (if (pair? as) (f (car as) (car bs) (loop (cdr as) (cdr bs))) seed))]
      [(f seed first . others)
       ($require-procedure 'fold-right f)
       (require-same-lengths 'fold-right first others)
       (let loop ([lists (cons first others)])
         (if ($all-pairs? lists) (apply f ($cars lists (list (loop ($cdrs lists))))) seed))]))

  ;;; Searches check only the pairs that they visit, so an early answer is cheap.

  ;; Runs BODY with REST at each pair of ITEMS in turn, for as long as it ends in (NEXT); the end of the list gives
  ;; AT-END. A landmark that moves at each power of two finds a cycle.
  (define-syntax scan
    (syntax-rules ()
      [(_ (who f items at-end) (rest next) body)
       (begin
         ($require-procedure 'who f)
         (let loop ([rest items] [landmark #f] [steps 0])
           (cond [(and (pair? rest) (not (eq? rest landmark)))
                  (let-syntax ([next (syntax-rules ()
                                       [(_) (let ([after (fx+ steps 1)])
                                              (loop (cdr rest)
                                                    (if (eq? (fxand steps after) 0) rest landmark)
                                                    after))])])
                    body)]
                 [(null? rest) at-end]
                 [else ($improper-list 'who items)])))]))

  (define (find wanted? items)
    (scan (find wanted? items #f) (rest next)
      (let ([item (car rest)]) (if (wanted? item) item (next)))))

  (define (memp wanted? items)
    (scan (memp wanted? items #f) (rest next)
      (if (wanted? (car rest)) rest (next))))

  (define (entry-key who entry entries)
    (if (pair? entry) (car entry) (assertion-violation who "not an association list" entries)))

  (define (assp wanted? entries)
    (scan (assp wanted? entries #f) (rest next)
      (let ([entry (car rest)]) (if (wanted? (entry-key 'assp entry entries)) entry (next)))))

  (define r7rs:member
    (case-lambda
      [(key items) (member key items)]
      [(key items same?)
       (scan (member same? items #f) (rest next)
         (if (same? key (car rest)) rest (next)))]))

  (define r7rs:assoc
    (case-lambda
      [(key entries) (assoc key entries)]
      [(key entries same?)
       (scan (assoc same? entries #f) (rest next)
         (let ([entry (car rest)]) (if (same? key (entry-key 'assoc entry entries)) entry (next))))]))

  ;; COMBINE is or, or and. The call on the last elements is a tail call.
  (define-syntax define-quantifier
    (syntax-rules ()
      [(_ who combine)
       (define who
         (case-lambda
           [(f items)
            (scan (who f items (combine)) (rest next)
              (if (null? (cdr rest)) (f (car rest)) (combine (f (car rest)) (next))))]
           [(f as bs)
            ($require-procedure 'who f)
            ($require-same-length 'who as bs)
            (let loop ([as as] [bs bs])
              (cond [(null? as) (combine)]
                    [(null? (cdr as)) (f (car as) (car bs))]
                    [else (combine (f (car as) (car bs)) (loop (cdr as) (cdr bs)))]))]
           [(f first . others)
            ($require-procedure 'who f)
            (require-same-lengths 'who first others)
            (let loop ([lists (cons first others)])
              (cond [(null? (car lists)) (combine)]
                    [(null? (cdar lists)) (apply f ($cars lists '()))]
                    [else (combine (apply f ($cars lists '())) (loop ($cdrs lists)))]))]))]))

  (define-quantifier exists or)
  (define-quantifier for-all and)
  (define-quantifier ormap or)
  (define-quantifier andmap and))
