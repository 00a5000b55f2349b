#!r6rs
;;; Checks what is about to go to libESMTP, which trusts its caller.
(library (sickle internal esmtp arguments)
  (export require-integer require-int require-long require-constant buffer-bytes c-text c-line c-word c-xtext
          terminated)
  (import (rnrs) (only (sickle internal core) foreign-sizeof) (only (sickle internal pointers) pointer? cstring-bytes))

  ;; libESMTP cuts a command off at 1023 bytes, without its line end, and then waits for a reply that cannot come.
  (define longest-word 900)
  (define longest-xtext 255)

  (define (require-integer who value low high)
    (unless (and (integer? value) (exact? value) (<= low value high))
      (assertion-violation
        who (string-append "not an exact integer from " (number->string low) " to " (number->string high)) value))
    value)

  (define (require-signed who value type)
    (let ([limit (expt 2 (- (* 8 (foreign-sizeof type)) 1))])
      (require-integer who value (- limit) (- limit 1))))

  (define (require-int who value) (require-signed who value 'int))
  (define (require-long who value) (require-signed who value 'long))

  (define (require-constant who value ->symbol family)
    (unless (and (fixnum? value) (->symbol value))
      (assertion-violation who (string-append "not one of the " family " constants") value))
    value)

  (define (index-of bytes wanted?)
    (let scan ([i 0])
      (cond [(= i (bytevector-length bytes)) #f]
            [(wanted? (bytevector-u8-ref bytes i)) i]
            [else (scan (+ i 1))])))

  (define (resized bytes kept length)
    (let ([copy (make-bytevector length 0)])
      (bytevector-copy! bytes 0 copy 0 kept)
      copy))

  (define (terminated bytes) (resized bytes (bytevector-length bytes) (+ (bytevector-length bytes) 1)))

  ;; A copy of the text in a string, a bytevector or a pointer. In the last two a zero byte ends it.
  (define (buffer-bytes who buffer)
    (cond [(string? buffer)
           (let ([bytes (string->utf8 buffer)])
             (when (index-of bytes zero?) (assertion-violation who "a C string cannot hold a null character" buffer))
             bytes)]
          [(bytevector? buffer)
           (let ([length (or (index-of buffer zero?) (bytevector-length buffer))])
             (resized buffer length length))]
          [(pointer? buffer) (cstring-bytes who buffer)]
          [else (assertion-violation who "not a string, a bytevector or a pointer" buffer)]))

  ;; These give a bytevector that ends in a zero, for a u8* parameter.
  (define (c-text who buffer) (terminated (buffer-bytes who buffer)))

  ;; A line break would let the value add a command or a header of its own.
  (define (c-line who buffer)
    (let ([text (c-text who buffer)])
      (when (index-of text (lambda (byte) (memv byte '(10 13))))
        (assertion-violation who "a line break is not allowed here" buffer))
      text))

  (define (require-length who buffer length limit)
    (when (> length limit) (assertion-violation who "too long for an SMTP command" buffer)))

  ;; Part of a command.
  (define (c-word who buffer)
    (let ([text (c-line who buffer)])
      (require-length who buffer (- (bytevector-length text) 1) longest-word)
      text))

  ;; Part of a command in which unusual bytes are spelled with three.
  (define (c-xtext who buffer)
    (define (width byte) (cond [(zero? byte) 0] [(and (<= 33 byte 126) (not (memv byte '(43 61)))) 1] [else 3]))
    (let ([text (c-line who buffer)])
      (require-length who buffer (apply + (map width (bytevector->u8-list text))) longest-xtext)
      text)))
