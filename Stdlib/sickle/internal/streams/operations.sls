#!r6rs
;;; The procedures on streams. Each checks its arguments at once, and leaves the work to a lazy loop.
(library (sickle internal streams operations)
  (export list->stream port->stream stream->list stream-append stream-concat stream-constant stream-drop
          stream-drop-while stream-filter stream-fold stream-for-each stream-from stream-iterate stream-length
          stream-map stream-range stream-ref stream-reverse stream-scan stream-take stream-take-while stream-unfold
          stream-unfolds stream-zip stream-let)
  (import (rnrs) (sickle internal arguments) (sickle internal streams core))

  (define-syntax stream-let
    (syntax-rules ()
      [(_ name ([variable value] ...) body1 body2 ...)
       ((letrec ([name (stream-lambda (variable ...) body1 body2 ...)]) name) value ...)]))

  (define (check-procedure who object) (check-argument who procedure? object "a procedure"))
  (define (check-count who object) (check-argument who index? object "an exact non-negative integer"))
  (define (check-streams who objects) (for-each (lambda (object) (check-stream who object)) objects))

  (define (list->stream items)
    (stream-let next ([items (check-argument 'list->stream list? items "a list")])
      (if (null? items) stream-null (stream-cons (car items) (next (cdr items))))))

  (define-with-defaults (port->stream) ([port (current-input-port)])
    (unless (and (input-port? port) (textual-port? port))
      (assertion-violation 'port->stream "not a textual input port" port))
    (stream-let next ()
      (let ([char (get-char port)])
        (if (eof-object? char) stream-null (stream-cons char (next))))))

  (define (stream-constant . items)
    (stream-let next ([rest items])
      (cond [(pair? rest) (stream-cons (car rest) (next (cdr rest)))]
            [(pair? items) (next items)]
            [else stream-null])))

  (define-with-defaults (stream-from first) ([step 1])
    (check-argument 'stream-from number? step "a number")
    (stream-let next ([number (check-argument 'stream-from number? first "a number")])
      (stream-cons number (next (+ number step)))))

  (define-with-defaults (stream-range first past) ([step (if (and (real? first) (real? past) (< first past)) 1 -1)])
    (for-each (lambda (number) (check-argument 'stream-range real? number "a real number")) (list first past step))
    (let ([before? (if (positive? step) < >)])
      (stream-let next ([number first])
        (if (before? number past) (stream-cons number (next (+ number step))) stream-null))))

  (define (stream-iterate successor base)
    (check-procedure 'stream-iterate successor)
    (stream-let next ([value base])
      (stream-cons value (next (successor value)))))

  (define (stream-unfold mapper continue? successor base)
    (for-each (lambda (object) (check-procedure 'stream-unfold object)) (list mapper continue? successor))
    (stream-let next ([seed base])
      (if (continue? seed) (stream-cons (mapper seed) (next (successor seed))) stream-null)))

  ;; Each round of GENERATE gives the next seed, and for each stream a list of elements, #f for none, or () to end it.
  (define (stream-unfolds generate seed)
    (define (select rounds position)
      (stream-let next ([rounds rounds])
        (let ([result (list-ref (stream-car rounds) position)] [rest (stream-cdr rounds)])
          (cond [(not result) (next rest)]
                [(null? result) stream-null]
                [(list? result) (stream-append (list->stream result) (next rest))]
                [else (assertion-violation 'stream-unfolds "not a list or #f" result)]))))
    (check-procedure 'stream-unfolds generate)
    (let ([rounds (stream-let next ([seed seed])
                    (let-values ([(seed . results) (generate seed)])
                      (stream-cons results (next seed))))])
      (do ([position (- (length (stream-car rounds)) 1) (- position 1)]
           [streams '() (cons (select rounds position) streams)])
          [(negative? position) (apply values streams)])))

  (define stream->list
    (case-lambda
      [(stream) (reverse (stream-fold (lambda (items item) (cons item items)) '() (check-stream 'stream->list stream)))]
      [(count stream)
       (stream->list (stream-take (check-count 'stream->list count) (check-stream 'stream->list stream)))]))

  (define (stream-fold combine base stream)
    (check-procedure 'stream-fold combine)
    (let next ([result base] [stream (check-stream 'stream-fold stream)])
      (if (stream-null? stream) result (next (combine result (stream-car stream)) (stream-cdr stream)))))

  (define (stream-for-each procedure stream . others)
    (check-procedure 'stream-for-each procedure)
    (check-streams 'stream-for-each (cons stream others))
    (do ([streams (cons stream others) (map stream-cdr streams)])
        [(exists stream-null? streams)]
      (apply procedure (map stream-car streams))))

  (define (stream-length stream)
    (do ([stream (check-stream 'stream-length stream) (stream-cdr stream)] [count 0 (+ count 1)])
        [(stream-null? stream) count]))

  (define (stream-ref stream index)
    (let next ([stream (check-stream 'stream-ref stream)] [left (check-count 'stream-ref index)])
      (cond [(stream-null? stream) (assertion-violation 'stream-ref "the index is past the end of the stream" index)]
            [(zero? left) (stream-car stream)]
            [else (next (stream-cdr stream) (- left 1))])))

  (define (stream-append . streams)
    (check-streams 'stream-append streams)
    (stream-let next ([streams streams])
      (cond [(null? streams) stream-null]
            [(null? (cdr streams)) (car streams)]
            [(stream-null? (car streams)) (next (cdr streams))]
            [else (stream-share (car streams) (next (cons (stream-cdr (car streams)) (cdr streams))))])))

  (define (stream-concat streams)
    (stream-let next ([current stream-null] [streams (check-stream 'stream-concat streams)])
      (cond [(stream-pair? current) (stream-share current (next (stream-cdr current) streams))]
            [(stream-null? streams) stream-null]
            [else (next (check-stream 'stream-concat (stream-car streams)) (stream-cdr streams))])))

  (define (stream-drop count stream)
    (stream-let next ([count (check-count 'stream-drop count)] [stream (check-stream 'stream-drop stream)])
      (if (or (zero? count) (stream-null? stream)) stream (next (- count 1) (stream-cdr stream)))))

  (define (stream-drop-while drop? stream)
    (check-procedure 'stream-drop-while drop?)
    (stream-let next ([stream (check-stream 'stream-drop-while stream)])
      (if (and (stream-pair? stream) (drop? (stream-car stream))) (next (stream-cdr stream)) stream)))

  (define (stream-take count stream)
    (stream-let next ([count (check-count 'stream-take count)] [stream (check-stream 'stream-take stream)])
      (if (or (zero? count) (stream-null? stream))
          stream-null
          (stream-share stream (next (- count 1) (stream-cdr stream))))))

  (define (stream-take-while take? stream)
    (check-procedure 'stream-take-while take?)
    (stream-let next ([stream (check-stream 'stream-take-while stream)])
      (if (and (stream-pair? stream) (take? (stream-car stream)))
          (stream-share stream (next (stream-cdr stream)))
          stream-null)))

  (define (stream-filter keep? stream)
    (check-procedure 'stream-filter keep?)
    (stream-let next ([stream (check-stream 'stream-filter stream)])
      (cond [(stream-null? stream) stream-null]
            [(keep? (stream-car stream)) (stream-share stream (next (stream-cdr stream)))]
            [else (next (stream-cdr stream))])))

  (define (stream-map procedure stream . others)
    (check-procedure 'stream-map procedure)
    (check-streams 'stream-map (cons stream others))
    (stream-let next ([streams (cons stream others)])
      (if (exists stream-null? streams)
          stream-null
          (stream-cons (apply procedure (map stream-car streams)) (next (map stream-cdr streams))))))

  (define (stream-zip stream . others)
    (check-streams 'stream-zip (cons stream others))
    (apply stream-map list stream others))

  (define (stream-reverse stream)
    (stream-let next ([stream (check-stream 'stream-reverse stream)] [reversed stream-null])
      (if (stream-null? stream) reversed (next (stream-cdr stream) (stream-share stream reversed)))))

  (define (stream-scan combine base stream)
    (check-procedure 'stream-scan combine)
    (stream-let next ([result base] [stream (check-stream 'stream-scan stream)])
      (stream-cons result
                   (if (stream-null? stream)
                       stream-null
                       (next (combine result (stream-car stream)) (stream-cdr stream)))))))
