From Quid Require Export Systems.

(** * What a row says of the ranges of its variables *)

Section Ranges.
  Local Open Scope Z_scope.

  (** The least and the greatest value of each variable. [None] for all the ranges is a contradiction. *)
  Definition ranges := PositiveMap.t (Z * option Z).
  Definition range_of (b : ranges) v := match PositiveMap.find v b with Some r => r | None => (0, None) end.

  Definition narrow v (low : Z) (high : option Z) (o : option ranges) : option ranges :=
    match o with
    | None => None
    | Some b =>
        let (l, h) := range_of b v in
        let l := Z.max l low in
        match match h, high with Some h, Some k => Some (Z.min h k) | None, h | h, None => h end with
        | Some h => if h <? l then None else Some (PositiveMap.add v (l, Some h) b)
        | None => Some (PositiveMap.add v (l, None) b)
        end
    end.
  Definition raise v k := narrow v k None.
  Definition lower v k := narrow v 0 (Some k).

  (** The least value of a term, if it has one. *)
  Definition least (b : ranges) '(v, c) : option Z :=
    let (l, h) := range_of b v in if 0 <=? c then Some (c * l) else option_map (Z.mul c) h.
  Definition floor b := sum (fun t => match least b t with Some n => n | None => 0 end).
  Definition loose b := filter (fun t => match least b t with Some _ => false | None => true end).

  (** No term exceeds its least value by more than the slack. *)
  Definition limit (b : ranges) (slack : Z) '(v, c) (o : option ranges) :=
    match c, range_of b v with
    | Zpos _, (l, _) => lower v (l + slack / c) o
    | Zneg _, (_, Some h) => raise v (h - slack / - c) o
    | _, _ => o
    end.

  Definition tighten_side (r : row) (o : option ranges) : option ranges :=
    match o with
    | None => None
    | Some b =>
        let slack := - floor b r in
        match loose b r with
        | [] => if slack <? 0 then None else fold_right (limit b slack) o r
        | [(v, c)] => raise v (- (slack / - c)) o
        | _ => o
        end
    end.

  Definition tighten (r : row) o := tighten_side (scaled (-1) r) (tighten_side r o).

  (** The sum of the terms that are fixed, and a divisor of the others. *)
  Fixpoint residue (b : ranges) (r : row) : Z * Z :=
    match r with
    | [] => (0, 0)
    | (v, c) :: rest =>
        let (n, d) := residue b rest in
        match range_of b v with
        | (l, Some h) => if l =? h then (n + c * l, d) else (n, Z.gcd c d)
        | _ => (n, Z.gcd c d)
        end
    end.

  Definition gcd_test (r : row) (b : ranges) : option ranges := let (n, d) := residue b r in if n mod d =? 0 then Some b else None.

  Context (x : positive -> Z).

  Definition between (n : Z) '(l, h) := l <= n /\ match h with Some h => n <= h | None => True end.
  Definition fits (o : option ranges) := match o with Some b => forall v, between (x v) (range_of b v) | None => False end.

  Lemma narrow_sound v l h o : fits o -> between (x v) (l, h) -> fits (narrow v l h o).
  Proof.
    destruct o as [b|]; [|easy]. intros F [L H]. pose proof (F v) as V. cbn [narrow]. destruct (range_of b v) as [l' h'], V.
    assert (forall r, between (x v) r -> fits (Some (PositiveMap.add v r b))) as set.
    { intros r R u. unfold range_of.
      destruct (Pos.eq_dec u v) as [->|]; [now rewrite PositiveMap.gss | rewrite PositiveMap.gso by easy; apply F]. }
    destruct h', h; try (destruct (_ <? _) eqn:?; [cbn; lia|]); apply set; cbn; lia.
  Qed.

  Lemma raise_sound v k o : fits o -> k <= x v -> fits (raise v k o).
  Proof. intros. now apply narrow_sound. Qed.

  Lemma lower_sound v k o : natural x -> fits o -> x v <= k -> fits (lower v k o).
  Proof. intros. now apply narrow_sound. Qed.

  Definition excess b (t : positive * Z) := match least b t with Some n => snd t * x (fst t) - n | None => 0 end.

  Lemma excess_positive b : fits (Some b) -> forall t, 0 <= excess b t.
  Proof.
    intros F [v c]. specialize (F v). unfold excess, least. destruct (range_of b v) as [l [h|]], (Z.leb_spec 0 c); cbn in *; nia.
  Qed.

  Lemma row_in_parts b r : dot x r = floor b r + dot x (loose b r) + sum (excess b) r.
  Proof.
    unfold floor, loose. induction r as [|[v c] r IH]; [easy|]. cbn [dot sum filter]. unfold excess at 1.
    destruct (least b (v, c)); cbn [dot fst snd]; lia.
  Qed.

  Lemma limit_sound b slack t o : natural x -> fits o -> excess b t <= slack -> fits (limit b slack t o).
  Proof.
    destruct t as [v c]. intros N F. unfold excess, least, limit.
    destruct c as [|c|c], (range_of b v) as [l [h|]]; try easy; cbn [Z.leb Z.compare option_map fst snd Z.opp]; intro E.
    1, 2: apply lower_sound; try easy; enough (x v - l <= slack / Z.pos c) by lia; apply Z.div_le_lower_bound; lia.
    apply raise_sound; [easy|]. enough (h - x v <= slack / Z.pos c) by lia. apply Z.div_le_lower_bound; lia.
  Qed.

  Lemma tighten_side_sound r o : natural x -> fits o -> dot x r <= 0 -> fits (tighten_side r o).
  Proof.
    destruct o as [b|]; [|easy]. intros N F. rewrite (row_in_parts b). cbn [tighten_side].
    destruct (sum_positive _ r (excess_positive b F)) as [P each].
    destruct (loose b r) as [|[v c] [|]] eqn:L; try easy; cbn [dot]; intro R.
    - destruct (_ <? _) eqn:?; [cbn; lia|].
      assert (forall t, In t r -> excess b t <= - floor b r) as small by (intros t I%each; lia).
      revert small. generalize (- floor b r). clear - N F. induction r; cbn [fold_right In]; auto using limit_sound.
    - assert (c < 0).
      { assert (In (v, c) (loose b r)) as [_ U]%filter_In by (rewrite L; now left).
        unfold least in U. now destruct (range_of b v), (Z.leb_spec 0 c). }
      apply raise_sound; [easy|]. enough (- x v <= - floor b r / - c) by lia. apply Z.div_le_lower_bound; lia.
  Qed.

  Lemma tighten_sound r o : natural x -> fits o -> dot x r = 0 -> fits (tighten r o).
  Proof. intros. repeat apply tighten_side_sound; rewrite ?dot_scaled; auto; lia. Qed.

  Lemma gcd_test_sound r b : fits (Some b) -> dot x r = 0 -> fits (gcd_test r b).
  Proof.
    intros F R. assert (snd (residue b r) | fst (residue b r) - dot x r) as [k K].
    { clear R. induction r as [|[v c] r IH]; [now exists 0|]. cbn [residue dot]. destruct (residue b r) as [n d].
      cbn [fst snd] in IH.
      assert (Z.gcd c d | n - (c * x v + dot x r)).
      { replace (n - _) with (n - dot x r - c * x v) by lia.
        apply Z.divide_sub_r; [apply (Z.divide_trans _ d), IH; apply Z.gcd_divide_r | apply Z.divide_mul_l, Z.gcd_divide_l]. }
      specialize (F v). destruct (range_of b v) as [l [h|]]; [destruct (Z.eqb_spec l h)|]; try easy.
      cbn in *. replace (x v) with l by lia. now replace (n + _ - _) with (n - dot x r) by lia. }
    unfold gcd_test. destruct (residue b r) as [n d]. cbn in K. replace n with (k * d) by lia. now rewrite Z_mod_mult.
  Qed.
End Ranges.
