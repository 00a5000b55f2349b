#!r6rs
;;; Shuffling, sampling and filling vectors at random. See docs/libraries/randomisations.md.
(library (vicare crypto randomisations vectors)
  (export random-vector-unfold-numbers %random-vector-shuffle random-vector-shuffle %random-vector-shuffle!
          random-vector-shuffle! %random-vector-sample random-vector-sample %random-vector-sample-population
          random-vector-sample-population random-integers-with-sum random-reals-with-sum)
  (import (rnrs) (sickle internal arguments) (sickle internal random-sources)
          (only (sickle internal core) vector-copy))

  (define (check-count who count)
    (check-argument who index? count "a length"))

  (define (generate count next)
    (do ([items (make-vector count)] [index 0 (fx+ index 1)])
        [(fx=? index count) items]
      (vector-set! items index (next))))

  (define (random-vector-unfold-numbers next count)
    (check-argument 'random-vector-unfold-numbers procedure? next "a procedure")
    (generate (check-count 'random-vector-unfold-numbers count) next))

  ;;; Parts of vectors

  (define (checked-length who items)
    (vector-length (check-argument who vector? items "a vector")))

  (define (check-part who source items start past)
    (check-source who source)
    (check-range who items (checked-length who items) start past))

  (define (draw-index who source start past)
    (fx+ start (draw-integer who source (fx- past start))))

  ;; Fisher and Yates's shuffle.
  (define (shuffle! who source items start past)
    (check-part who source items start past)
    (do ([index start (fx+ index 1)])
        [(fx=? index past) items]
      (let* ([chosen (draw-index who source index past)] [item (vector-ref items chosen)])
        (vector-set! items chosen (vector-ref items index))
        (vector-set! items index item))))

  (define (shuffle who source items start past)
    (check-part who source items start past)
    (shuffle! who source (vector-copy items start past) 0 (fx- past start)))

  (define (sampler who source items start past)
    (check-part who source items start past)
    (when (fx=? start past)
      (assertion-violation who "there is nothing to sample" items start past))
    (lambda () (vector-ref items (draw-index who source start past))))

  (define (population-sampler who source count items start past)
    (check-count who count)
    (let ([sample (sampler who source items start past)])
      (lambda () (generate count sample))))

  (define (%random-vector-shuffle source items start past)
    (shuffle '%random-vector-shuffle source items start past))

  (define (%random-vector-shuffle! source items start past)
    (shuffle! '%random-vector-shuffle! source items start past))

  (define (%random-vector-sample source items start past)
    (sampler '%random-vector-sample source items start past))

  (define (%random-vector-sample-population source count items start past)
    (population-sampler '%random-vector-sample-population source count items start past))

  (define (from-either-end index size)
    (if (and (fixnum? index) (fx<? index 0) (fx>=? (fx+ index size) 0)) (fx+ index size) index))

  ;; (with-view (f who argument ...) V) calls F with a vector, a start and a past added to its arguments.
  (define-syntax with-view
    (lambda (form)
      (define (named? name id)
        (and (identifier? id) (eq? (syntax->datum id) name)))
      (define (call items start past)
        (syntax-case form ()
          [(_ (f who argument ...) view)
           #`(let* ([whole #,items] [size (checked-length who whole)])
               (f who argument ... whole (from-either-end #,start size) (from-either-end #,(or past #'size) size)))]))
      (syntax-case form ()
        [(_ _ (head items bound ...))
         (named? 'view #'head)
         (syntax-case #'(bound ...) ()
           [() (call #'items 0 #f)]
           [([from i]) (named? 'start #'from) (call #'items #'i #f)]
           [([to j]) (named? 'past #'to) (call #'items 0 #'j)]
           [([from i] [to j]) (and (named? 'start #'from) (named? 'past #'to)) (call #'items #'i #'j)]
           [_ (syntax-violation 'view "expected (view vector [(start i)] [(past j)])" #'(head items bound ...))])]
        [(_ _ items) (call #'items 0 #f)])))

  (define-syntax random-vector-shuffle
    (syntax-rules ()
      [(_ view source) (with-view (shuffle 'random-vector-shuffle source) view)]))

  (define-syntax random-vector-shuffle!
    (syntax-rules ()
      [(_ view source) (with-view (shuffle! 'random-vector-shuffle! source) view)]))

  (define-syntax random-vector-sample
    (syntax-rules ()
      [(_ view source) (with-view (sampler 'random-vector-sample source) view)]))

  (define-syntax random-vector-sample-population
    (syntax-rules ()
      [(_ view count source) (with-view (population-sampler 'random-vector-sample-population source count) view)]))

  ;;; Numbers with a given sum: drawn freely, then each moved towards a bound in proportion to the room that it has.

  (define (total numbers)
    (fold-left + 0 (vector->list numbers)))

  ;; SHARE divides, rounding as the numbers require. What rounding leaves over passes to the later ones.
  (define (adjust! numbers sum low high share)
    (let* ([drawn (total numbers)] [bound (if (< drawn sum) high low)] [count (vector-length numbers)])
      (let loop ([index 0] [gap (- sum drawn)] [room (- (* count bound) drawn)])
        (unless (or (fx=? index count) (zero? gap) (zero? room))
          (let* ([number (vector-ref numbers index)] [own-room (- bound number)] [move (share (* gap own-room) room)])
            (vector-set! numbers index (+ number move))
            (loop (fx+ index 1) (- gap move) (- room own-room)))))
      numbers))

  (define (unreachable who sum count low high)
    (assertion-violation who "that many numbers in that range cannot have this sum" sum count low high))

  (define (random-integers-with-sum sum count low high source)
    (define who 'random-integers-with-sum)
    (for-each (lambda (number) (check-argument who exact-integer? number "an exact integer")) (list sum low high))
    (check-count who count)
    (check-source who source)
    (unless (and (<= low high) (<= (* count low) sum (* count high)))
      (unreachable who sum count low high))
    (let ([numbers (generate count (lambda () (+ low (draw-integer who source (+ (- high low) 1)))))])
      ;; Rounding favours some positions, which the shuffle hides.
      (shuffle! who source (adjust! numbers sum low high div) 0 count)))

  (define (finite-real? object)
    (and (real? object) (finite? object)))

  (define most-attempts 100)

  (define (random-reals-with-sum sum tolerance count low high source)
    (define who 'random-reals-with-sum)
    (define (draw) (+ low (* (- high low) (draw-real source))))
    (define (acceptable? numbers)
      (and (< (abs (- (total numbers) sum)) (abs tolerance))
           (for-all (lambda (number) (< low number high)) (vector->list numbers))))
    (for-each (lambda (number) (check-argument who finite-real? number "a finite real")) (list sum tolerance low high))
    (check-count who count)
    (check-source who source)
    (unless (if (zero? count) (acceptable? '#()) (< (* count low) sum (* count high)))
      (unreachable who sum count low high))
    (let try ([attempt 0])
      (let ([numbers (adjust! (generate count draw) sum low high /)])
        (cond [(acceptable? numbers) numbers]
              [(< attempt most-attempts) (try (+ attempt 1))]
              [else (assertion-violation who "flonums cannot come this close to the sum" tolerance sum)])))))
