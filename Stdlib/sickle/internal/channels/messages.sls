#!r6rs
;;; Receiving and sending the messages of a channel.
(library (sickle internal channels messages)
  (export recv-begin! recv-message-portion! recv-end! recv-end!/rbl recv-abort! recv-full-message
          send-begin! send-message-portion! flush send-end! send-abort! send-full-message)
  (import (rnrs) (sickle internal arguments)
          (sickle internal channels media) (sickle internal channels settings) (sickle internal channels types)
          (only (sickle internal core) input-port-ready? make-time port-has-port-nonblocking??)
          (only (sickle internal chez measurement times) sleep))

  (define (require-action who channel action)
    (let ([actual (channel-action (check-argument who channel? channel "a channel"))])
      (unless (eq? actual action)
        (assertion-violation
          who (string-append "the channel is " (if action "not " "") (symbol->string (or action actual)) " a message")
          channel))))

  (define (begin! who channel action)
    ((if (eq? action 'receiving) in-port out-port) who channel)
    (require-action who channel #f)
    (channel-action-set! channel action))

  (define (reset! channel)
    (channel-action-set! channel #f)
    (channel-size-set! channel 0)
    (channel-chunks-set! channel '())
    (channel-terminated?-set! channel #f)
    (channel-deadline-set! channel #f))

  (define (abort! who channel action)
    (require-action who channel action)
    (reset! channel))

  (define (raise-limit kind who message channel . irritants)
    (raise (condition kind (make-channel-condition channel) (make-who-condition who) (make-message-condition message)
                      (make-irritants-condition irritants))))

  (define (check-deadline who channel)
    (when (delivery-timeout-expired? channel)
      (raise-limit (make-delivery-timeout-expired-condition) who "the time for the message has run out" channel)))

  (define (check-size who channel size)
    (when (> size (channel-size-limit channel))
      (raise-limit (make-maximum-message-size-exceeded-condition) who "the message is over the size limit" channel
                   size (channel-size-limit channel))))

  ;; A silent peer must not hold a read past the deadline, and ports have no timed read.
  (define (await-input who channel port)
    (check-deadline who channel)
    (when (and (channel-deadline channel) (port-has-port-nonblocking?? port) (not (input-port-ready? port)))
      (sleep (make-time 'time-duration 2000000 0))
      (await-input who channel port)))

  ;; Whether CHUNKS, which are newest first, end in TERMINATOR.
  (define (end-in? chunks terminator)
    (let next-chunk ([chunks chunks] [left (chunk-length terminator)])
      (and (pair? chunks)
           (let compare ([index (chunk-length (car chunks))] [left left])
             (cond [(zero? left) #t]
                   [(zero? index) (next-chunk (cdr chunks) left)]
                   [else (and (eqv? (chunk-ref (car chunks) (- index 1)) (chunk-ref terminator (- left 1)))
                              (compare (- index 1) (- left 1)))])))))

  (define (receive-portion! who channel)
    (define port (channel-in channel))
    (await-input who channel port)
    (let ([chunk (get-chunk (channel-medium channel) port (channel-portion-size channel))])
      (if (eof-object? chunk)
          chunk
          (let ([chunks (cons chunk (channel-chunks channel))])
            (channel-chunks-set! channel chunks)
            (channel-size-set! channel (+ (channel-size channel) (chunk-length chunk)))
            (check-size who channel (channel-size channel))
            (channel-terminated?-set! channel (exists (lambda (terminator) (end-in? chunks terminator))
                                                      (vector->list (channel-terminators channel))))
            (channel-terminated? channel)))))

  (define (recv-begin! channel) (begin! 'recv-begin! channel 'receiving))
  (define (recv-abort! channel) (abort! 'recv-abort! channel 'receiving))

  (define (recv-message-portion! channel)
    (require-action 'recv-message-portion! channel 'receiving)
    (or (channel-terminated? channel) (receive-portion! 'recv-message-portion! channel)))

  (define (recv-end!/rbl channel)
    (require-action 'recv-end!/rbl channel 'receiving)
    (let ([size (channel-size channel)] [chunks (channel-chunks channel)])
      (reset! channel)
      (values size chunks)))

  (define (recv-end! channel)
    (require-action 'recv-end! channel 'receiving)
    (unless (channel-terminated? channel)
      (assertion-violation 'recv-end! "the message has not been terminated" channel))
    (let-values ([(size chunks) (recv-end!/rbl channel)])
      (join-chunks (channel-medium channel) (reverse chunks))))

  (define (recv-full-message channel)
    (begin! 'recv-full-message channel 'receiving)
    (let more ()
      (let ([state (receive-portion! 'recv-full-message channel)])
        (cond [(eof-object? state) (reset! channel) state]
              [state (recv-end! channel)]
              [else (more)]))))

  (define (check-portion who channel portion)
    (let ([medium (channel-medium channel)])
      (check-argument who (medium-chunk? medium) portion (medium-chunk-kind medium))))

  ;; Nothing is written unless all of PORTIONS fit.
  (define (send-portions! who channel portions)
    (let ([size (fold-left + (channel-size channel) (map chunk-length portions))])
      (check-deadline who channel)
      (check-size who channel size)
      (for-each (lambda (portion) (put-chunk (channel-out channel) portion)) portions)
      (channel-size-set! channel size)))

  (define (send-begin! channel) (begin! 'send-begin! channel 'sending))
  (define (send-abort! channel) (abort! 'send-abort! channel 'sending))
  (define (flush channel) (flush-output-port (out-port 'flush channel)))

  (define (send-message-portion! channel portion)
    (require-action 'send-message-portion! channel 'sending)
    (send-portions! 'send-message-portion! channel (list (check-portion 'send-message-portion! channel portion))))

  (define (send-end! channel)
    (require-action 'send-end! channel 'sending)
    (flush channel)
    (let ([size (channel-size channel)])
      (reset! channel)
      size))

  (define (send-full-message channel . portions)
    (out-port 'send-full-message channel)
    (for-each (lambda (portion) (check-portion 'send-full-message channel portion)) portions)
    (begin! 'send-full-message channel 'sending)
    (send-portions! 'send-full-message channel portions)
    (send-end! channel)))
