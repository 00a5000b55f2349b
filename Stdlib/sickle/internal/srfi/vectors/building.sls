#!r6rs
;;; Making and rearranging vectors. SRFI 43 and SRFI 133.
(library (sickle internal srfi vectors building)
  (export vector-unfold vector-unfold-right vector-reverse-copy vector-concatenate vector-swap! vector-reverse!
          vector-reverse-copy! reverse-vector->list reverse-list->vector
          vector-unfold! vector-unfold-right! vector-append-subvectors vector-cumulate vector-partition)
  (import (rnrs) (sickle internal arguments) (sickle internal optional-ranges)
          (only (sickle internal core)
            $require-list $require-procedure $require-vector mutable-vector? vector-append vector-copy vector-copy!))

  (define (check-mutable who items) (check-argument who mutable-vector? items "a mutable vector"))

  ;; Fills ITEMS from index FIRST up to PAST, or down to it if STEP is -1.
  (define (unfold-into! who f items first past step seeds)
    ($require-procedure who f)
    (let fill ([index first] [seeds seeds])
      (unless (fx=? index past)
        (let-values ([(item . seeds) (apply f index seeds)])
          (vector-set! items index item)
          (fill (fx+ index step) seeds)))))

  (define (vector-unfold f size . seeds)
    (let ([items (make-vector (check-argument 'vector-unfold index? size "a valid length"))])
      (unfold-into! 'vector-unfold f items 0 size 1 seeds)
      items))

  (define (vector-unfold-right f size . seeds)
    (let ([items (make-vector (check-argument 'vector-unfold-right index? size "a valid length"))])
      (unfold-into! 'vector-unfold-right f items (fx- size 1) -1 -1 seeds)
      items))

  (define (check-target who items start end)
    (check-range who items (vector-length (check-mutable who items)) start end))

  (define (vector-unfold! f items start end . seeds)
    (check-target 'vector-unfold! items start end)
    (unfold-into! 'vector-unfold! f items start end 1 seeds))

  (define (vector-unfold-right! f items start end . seeds)
    (check-target 'vector-unfold-right! items start end)
    (unfold-into! 'vector-unfold-right! f items (fx- end 1) (fx- start 1) -1 seeds))

  (define (vector-concatenate vectors)
    ($require-list 'vector-concatenate vectors)
    (for-each (lambda (items) ($require-vector 'vector-concatenate items)) vectors)
    (apply vector-append vectors))

  (define (vector-append-subvectors . arguments)
    (define who 'vector-append-subvectors)
    (let gather ([rest arguments] [parts '()])
      (cond [(null? rest) (apply vector-append (reverse parts))]
            [(or (null? (cdr rest)) (null? (cddr rest)))
             (assertion-violation who "a vector needs a start and an end" (car rest))]
            [else
             (let ([items (car rest)] [start (cadr rest)] [end (caddr rest)])
               (check-range who items ($require-vector who items) start end)
               (gather (cdddr rest) (cons (vector-copy items start end) parts)))])))

  (define (swap! items i j)
    (let ([item (vector-ref items i)])
      (vector-set! items i (vector-ref items j))
      (vector-set! items j item)))

  (define (vector-swap! items i j)
    (check-mutable 'vector-swap! items)
    (let ([inside? (lambda (index) (and (index? index) (fx<? index (vector-length items))))])
      (swap! items
             (check-argument 'vector-swap! inside? i "a valid index")
             (check-argument 'vector-swap! inside? j "a valid index"))))

  (define-on-vector (vector-reverse! items) (items start end)
    (check-mutable 'vector-reverse! items)
    (do ([i start (fx+ i 1)] [j (fx- end 1) (fx- j 1)]) ((fx>=? i j)) (swap! items i j)))

  (define-on-vector (vector-reverse-copy items) (items start end)
    (let ([copy (vector-copy items start end)])
      (vector-reverse! copy)
      copy))

  (define-on-vector (vector-reverse-copy! target at items) (items start end)
    (let ([past (+ (check-argument 'vector-reverse-copy! index? at "an index") (fx- end start))])
      (check-target 'vector-reverse-copy! target at past)
      (vector-copy! target at items start end)
      (vector-reverse! target at past)))

  (define-on-vector (reverse-vector->list items) (items start end)
    (do ([index start (fx+ index 1)]
         [backwards '() (cons (vector-ref items index) backwards)])
        ((fx=? index end) backwards)))

  (define (reverse-list->vector items)
    ($require-list 'reverse-list->vector items)
    (list->vector (reverse items)))

  (define (vector-cumulate f seed items)
    ($require-procedure 'vector-cumulate f)
    (vector-unfold (lambda (index seed) (let ([next (f seed (vector-ref items index))]) (values next next)))
                   ($require-vector 'vector-cumulate items)
                   seed))

  (define (vector-partition wanted? items)
    ($require-procedure 'vector-partition wanted?)
    ($require-vector 'vector-partition items)
    (let-values ([(in out) (partition wanted? (vector->list items))])
      (values (list->vector (append in out)) (length in)))))
