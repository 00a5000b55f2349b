#!r6rs
;;; Finding the element of a given rank without sorting, in linear time on average. SRFI 132.
(library (sickle internal srfi selecting)
  (export vector-select! vector-separate! vector-find-median vector-find-median!)
  (import (rnrs) (sickle internal arguments) (sickle internal optional-ranges)
          (only (sickle internal core) $require-procedure $require-vector mutable-vector? vector-copy void)
          (only (sickle internal srfi vectors building) vector-swap!))

  ;; Rearranges a range around the element at PIVOT-INDEX, and gives the start and end of the run that equals it.
  (define (partition! less? items start end pivot-index)
    (let ([pivot (vector-ref items pivot-index)])
      (vector-swap! items start pivot-index)
      (let sweep ([low start] [index (fx+ start 1)] [high end])
        (cond [(fx=? index high) (values low high)]
              [(less? (vector-ref items index) pivot)
               (vector-swap! items low index)
               (sweep (fx+ low 1) (fx+ index 1) high)]
              [(less? pivot (vector-ref items index))
               (vector-swap! items index (fx- high 1))
               (sweep low index (fx- high 1))]
              [else (sweep low (fx+ index 1) high)]))))

  ;; Puts at TARGET what a sort would, with nothing greater before it. Scattered pivots keep ordered input fast.
  (define (place! less? items target start end)
    (let narrow ([start start] [end end] [noise 1])
      (let*-values ([(noise) (mod (* noise 48271) 2147483647)]
                    [(low high) (partition! less? items start end (fx+ start (mod noise (fx- end start))))])
        (cond [(fx<? target low) (narrow start low noise)]
              [(fx>=? target high) (narrow high end noise)]
              [else (vector-ref items target)]))))

  (define (check-selection who less? items rank greatest)
    ($require-procedure who less?)
    (check-argument who mutable-vector? items "a mutable vector")
    (check-argument who (lambda (rank) (and (index? rank) (fx<=? rank greatest))) rank "a rank within the range"))

  (define-on-vector (vector-select! less? items rank) (items start end)
    (check-selection 'vector-select! less? items rank (- end start 1))
    (place! less? items (fx+ start rank) start end))

  (define-on-vector (vector-separate! less? items count) (items start end)
    (check-selection 'vector-separate! less? items count (fx- end start))
    (when (fx<? (fx+ start count) end)
      (place! less? items (fx+ start count) start end))
    (void))

  (define (average a b) (/ (+ a b) 2))

  (define (median size at-rank if-empty mean)
    (let ([middle (fxdiv size 2)])
      (cond [(fx=? size 0) if-empty]
            [(fxodd? size) (at-rank middle)]
            [else (let* ([low (at-rank (fx- middle 1))] [high (at-rank middle)]) (mean low high))])))

  (define-with-defaults (vector-find-median less? items if-empty) ([mean average])
    ($require-procedure 'vector-find-median less?)
    ($require-procedure 'vector-find-median mean)
    (let* ([size ($require-vector 'vector-find-median items)] [copy (vector-copy items)])
      (median size (lambda (rank) (place! less? copy rank 0 size)) if-empty mean)))

  (define-with-defaults (vector-find-median! less? items if-empty) ([mean average])
    (check-selection 'vector-find-median! less? items 0 0)
    ($require-procedure 'vector-find-median! mean)
    (vector-sort! less? items)
    (median (vector-length items) (lambda (rank) (vector-ref items rank)) if-empty mean)))
