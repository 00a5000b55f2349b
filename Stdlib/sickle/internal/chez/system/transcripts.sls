#!r6rs
;;; Transcripts: files that get a copy of what is typed and shown at the console.
(library (sickle internal chez system transcripts)
  (export transcript-on transcript-off transcript-cafe)
  (import (except (rnrs) current-input-port current-output-port current-error-port)
          (only (rnrs mutable-strings) string-set!)
          (only (sickle internal control) parameterize)
          (only (sickle internal chez ports current) current-input-port current-output-port current-error-port
                console-input-port console-output-port console-error-port)
          (only (sickle internal chez ports settings) custom-port-buffer-size)
          (sickle internal chez system arguments)
          (only (sickle internal chez system cafe) new-cafe))

  ;; Ends the transcript that is being made, if there is one.
  (define finish #f)

  (define (copying-input port copy!)
    (make-custom-textual-input-port
      "transcript"
      (lambda (buffer start count)
        (let ([char (get-char port)])
          (cond [(eof-object? char) 0]
                [else (copy! (string char)) (string-set! buffer start char) 1])))
      #f #f #f))

  (define (copying-output port copy!)
    (parameterize ([custom-port-buffer-size 1])
      (make-custom-textual-output-port
        "transcript"
        (lambda (buffer start count)
          (let ([text (substring buffer start (+ start count))])
            (copy! text)
            (put-string port text)
            (flush-output-port port)
            count))
        #f #f #f)))

  ;; Replaces a console port, and the current port too if that is the same. Gives a thunk that puts them back.
  (define (divert! console current copying copy!)
    (let* ([original (console)] [replacement (copying original copy!)])
      (define (replace! old new)
        (for-each (lambda (parameter) (when (eq? (parameter) old) (parameter new))) (list console current)))
      (replace! original replacement)
      (lambda ()
        (when (output-port? replacement) (flush-output-port replacement))
        (replace! replacement original))))

  (define (transcript-on path)
    (insist 'transcript-on string? path "a string")
    (transcript-off)
    (let ([file (open-file-output-port path (file-options no-fail) 'line (native-transcoder))])
      (define (copy! text) (when file (put-string file text)))
      (let ([restorers (list (divert! console-input-port current-input-port copying-input copy!)
                             (divert! console-output-port current-output-port copying-output copy!)
                             (divert! console-error-port current-error-port copying-output copy!))])
        (set! finish
          (lambda ()
            (for-each (lambda (restore) (restore)) restorers)
            (close-port file)
            (set! file #f))))))

  (define (transcript-off)
    (let ([pending finish])
      (set! finish #f)
      (when pending (pending))))

  (define (transcript-cafe path)
    (transcript-on (insist 'transcript-cafe string? path "a string"))
    (dynamic-wind values new-cafe transcript-off)))
