From Quid Require Export Terms.

(** * Counted steps. This part is a checker with the proof that it is sound, so it needs no trust.
    It never writes a power out. *)

(** A context counts its hypotheses. *)
Definition context := list (term * N).

Fixpoint listed (Γ : context) : list formula :=
  match Γ with [] => [] | (t, n) :: rest => repeat (meaning t) (N.to_nat n) ++ listed rest end.

Definition scale (k : N) : context -> context := map (fun '(t, n) => (t, k * n)%N).

Fixpoint without (t : term) (n : N) (Γ : context) : option context :=
  match n, Γ with
  | 0%N, _ => Some Γ
  | _, [] => None
  | _, (u, m) :: rest =>
      if same_term t u then if (n <? m)%N then Some ((u, m - n)%N :: rest) else without t (n - m) rest
      else option_map (cons (u, m)) (without t n rest)
  end.

Fixpoint less (Δ Γ : context) : option context :=
  match Δ with
  | [] => Some Γ
  | (t, n) :: rest => match without t n Γ with Some Γ' => less rest Γ' | None => None end
  end.

Definition times (n : nat) (Φ : list formula) := List.concat (repeat Φ n).

Lemma count_times n Φ x : count (times n Φ) x = n * count Φ x.
Proof. unfold times. induction n; [easy|]. cbn [repeat List.concat]. rewrite count_app. lia. Qed.

Lemma count_listed_app Γ Δ x : count (listed (Γ ++ Δ)) x = count (listed Γ) x + count (listed Δ) x.
Proof. induction Γ as [|[t n]]; [easy|]. cbn [listed app]. rewrite !count_app. lia. Qed.

Lemma count_scale k Γ x : count (listed (scale k Γ)) x = N.to_nat k * count (listed Γ) x.
Proof.
  unfold scale. induction Γ as [|[t n] Γ IH]; cbn [map listed]; [rewrite count_nil; lia|].
  rewrite !count_app, !count_repeat, IH. lia.
Qed.

Ltac tally :=
  cbn [listed meaning]; rewrite ?tensor_means;
  repeat rewrite ?count_listed_app, ?count_scale, ?count_app, ?count_times, ?count_cons, ?count_repeat, ?count_nil.

Lemma count_without t x Γ : forall n Γ', without t n Γ = Some Γ' ->
  count (listed Γ) x = N.to_nat n * is (meaning t) x + count (listed Γ') x.
Proof.
  induction Γ as [|[u m] Γ IH]; intros [|p] Γ' H; try (injection H as <-); try easy.
  cbn [without] in H. destruct (same_term t u) as [<-|].
  - destruct (N.ltb_spec (N.pos p) m).
    + assert (Γ' = (t, m - N.pos p)%N :: Γ) as -> by congruence. tally. nia.
    + apply IH in H. tally. nia.
  - destruct (without t (N.pos p) Γ) eqn:E; [|easy]. injection H as <-. apply IH in E. tally. lia.
Qed.

Lemma count_less x Δ : forall Γ Γ', less Δ Γ = Some Γ' -> count (listed Γ) x = count (listed Δ) x + count (listed Γ') x.
Proof.
  induction Δ as [|[t n] Δ IH]; cbn [less]; intros Γ Γ' H; [now injection H as <-|].
  destruct (without t n Γ) eqn:E; [|easy]. apply IH in H. apply (count_without t x) in E. tally. lia.
Qed.

(** Each step names what its rule acts on, and how often it is made. *)
Inductive step :=
| SAx (a : term) | SUnitRight | SUnitLeft (n : N)
| STensorLeft (a b : term) (n : N) | STensorRight (n : N)
| STransferLeft (p q : term) | SContractLeft (a b : term) | SSplit (a b c d : term) (n : N)
| SCont (a : term) (n : N) | SWeak (a : term) (n : N) | SBangLeft (a : term) (n : N)
| SForallLeft (xs : list string) (a : term) (agents : list agent) (n : N)
| SCut (n : N) | SCycle (n : N)
| SChoiceLeft (a b : term) (first : bool) (n : N)
| SPowerLeft (a : term) (m n : N) | SPowerRight (n : N) | SPowerSplit (a b : term) (n : N)
| SArrange | SAssumed (index : nat).

Definition judgment := (context * term)%type.

(** The checker is sound for any relation that obeys the rules, so it serves for general theorems too.
    Those obey ∀-left only under conditions, which is why that rule is asked for step by step, in [may_open]. *)
Class obeys (debts : bool) (R : list formula -> formula -> Prop) : Prop := {
  by_reorder Φ Ψ φ : R Φ φ -> Φ ≈ Ψ -> R Ψ φ;
  by_ax φ : R [φ] φ;
  by_unit_right : R [] One;
  by_unit_left Φ φ : R Φ φ -> R (One :: Φ) φ;
  by_tensor_left Φ a b φ : R (a :: b :: Φ) φ -> R (a ⊗ b :: Φ) φ;
  by_tensor_right Φ Ψ a b : R Φ a -> R Ψ b -> R (Φ ++ Ψ) (a ⊗ b);
  by_transfer_left Σ p q : forallb allocation Σ = true -> R Σ p -> R (p ⊸ q :: Σ) q;
  by_contract_left Φ δ δ' σ : allocation σ = true -> R [δ] δ' -> R [δ'] δ -> R (δ' :: Φ) σ -> R (δ ⊸⊸ δ' :: Φ) σ;
  by_split Φ a b c d σ : allocation σ = true -> R (a ⊗ c ⊸⊸ b ⊗ d :: Φ) σ -> R (a ⊸⊸ b :: c ⊸⊸ d :: Φ) σ;
  by_cont Φ a φ : R (!a :: !a :: Φ) φ -> R (!a :: Φ) φ;
  by_weak Φ a φ : R Φ φ -> R (!a :: Φ) φ;
  by_bang_left Φ a φ : R (a :: Φ) φ -> R (!a :: Φ) φ;
  by_cut σ Φ Ψ φ : debts = true -> allocation σ = true -> R Φ σ -> R (σ :: Ψ) φ -> R (Φ ++ Ψ) φ;
  by_choice_left_1 Φ a b φ : R (a :: Φ) φ -> R (a & b :: Φ) φ;
  by_choice_left_2 Φ a b φ : R (b :: Φ) φ -> R (a & b :: Φ) φ;
  by_arrange σ' Φ σ : allocation σ' = true -> allocation σ = true -> R Φ σ' -> R [σ'] σ -> R Φ σ }.

Lemma proves_obeys debts range : obeys debts (proves debts range).
Proof.
  split; [exact reorder | exact Ax | exact UnitRight | exact UnitLeft | exact TensorLeft | exact TensorRight | exact TransferLeft
    | exact ContractLeft | exact Split | exact Cont | exact Weak | exact BangLeft | exact Cut | exact ChoiceLeft1 | exact ChoiceLeft2
    | exact Arrange].
Qed.

Section Checker.
  Context (debts : bool) (range : list agent) (assumed : list (list term * term)).
  Context (follows : list formula -> formula -> Prop) {rules : obeys debts follows}.
  Notation "Φ ⊢ φ" := (follows Φ φ) (at level 70, no associativity).

  Definition holds (j : judgment) := listed (fst j) ⊢ meaning (snd j).

  Ltac from H := eapply by_reorder; [exact H | intro; tally; lia].
  Ltac as_if Φ := apply (by_reorder Φ); [| intro; tally; lia].

  Lemma again P C φ : (forall Φ, P ++ Φ ⊢ φ -> C ++ Φ ⊢ φ) -> forall n Φ, times n P ++ Φ ⊢ φ -> times n C ++ Φ ⊢ φ.
  Proof.
    intros once. induction n; intros Φ H; [easy|].
    as_if (C ++ times n C ++ Φ). apply once. as_if (times n C ++ P ++ Φ). apply IHn. from H.
  Qed.

  (** Puts n times C in the place of n times P. *)
  Definition replace (n : N) (P C : context) (j : judgment) : option judgment :=
    option_map (fun Γ => (scale n C ++ Γ, snd j)) (less (scale n P) (fst j)).

  Lemma replace_sound n P C j j' : replace n P C j = Some j' -> holds j ->
    (forall Φ, listed P ++ Φ ⊢ meaning (snd j) -> listed C ++ Φ ⊢ meaning (snd j)) -> holds j'.
  Proof.
    unfold replace, holds. destruct (less _ _) as [Γ|] eqn:E; [|easy]. intros [= <-] H once. cbn [fst snd].
    as_if (times (N.to_nat n) (listed C) ++ listed Γ). apply (again (listed P)); [easy|].
    eapply by_reorder; [exact H|]. intro x. rewrite (count_less x _ _ _ E). tally. lia.
  Qed.

  (** Whether a judgment is exactly Γ ⊢ goal. *)
  Definition states (j : judgment) (Γ : context) (goal : term) : bool :=
    match less Γ (fst j) with
    | Some rest => forallb (fun '(_, n) => (n =? 0)%N) rest && if same_term (snd j) goal then true else false
    | None => false
    end.

  Lemma states_sound j Γ goal : states j Γ goal = true -> holds j -> listed Γ ⊢ meaning goal.
  Proof.
    unfold states, holds. destruct (less _ _) as [rest|] eqn:E; [|easy].
    destruct (same_term _ _) as [<-|]; rewrite andb_true_iff; intros [Z G] H; [|easy].
    assert (listed rest = []) as empty.
    { clear E. induction rest as [|[t [|]]]; try easy. auto. }
    eapply by_reorder; [exact H|]. intro x. rewrite (count_less x _ _ _ E), empty. tally. lia.
  Qed.

  Definition only (condition : bool) (j : option judgment) := if condition then j else None.
  Definition one (t : term) : context := [(t, 1%N)].

  Definition left_rule (s : step) (j : judgment) : option judgment :=
    let σ := is_allocation (snd j) in
    match s with
    | SUnitLeft n => replace n [] (one TOne) j
    | STensorLeft a b n => replace n (one a ++ one b) (one (tensor a b)) j
    | SSplit a b c d n =>
        only σ (replace n (one (TContract (tensor a c) (tensor b d))) (one (TContract a b) ++ one (TContract c d)) j)
    | SCont a n => replace 1 [(TBang a, N.succ n)] (one (TBang a)) j
    | SWeak a n => replace n [] (one (TBang a)) j
    | SBangLeft a n => replace n (one a) (one (TBang a)) j
    | SForallLeft xs a agents n =>
        only (Nat.eqb (List.length xs) (List.length agents) && forallb (fun x => existsb (same_agent x) range) agents
              && permits (combine xs agents) a)
          (replace n (one (instantiate (combine xs agents) a)) (one (TForall xs a)) j)
    | SChoiceLeft a b first n => replace n (one (if first then a else b)) (one (TChoice a b)) j
    | SPowerLeft a m n => only (0 <? m)%N (replace n [(a, m)] (one (TPower a m)) j)
    | SPowerSplit a b n => only (σ && (0 <? n)%N) (replace 1 (one (TContract (TPower a n) (TPower b n))) [(TContract a b, n)] j)
    | STransferLeft p q =>
        only (forallb (fun '(t, _) => is_allocation t) (fst j) && if same_term (snd j) p then true else false)
          (Some (one (TTransfer p q) ++ fst j, q))
    | SPowerRight n => only (0 <? n)%N (Some (scale n (fst j), TPower (snd j) n))
    | _ => None
    end.

  Lemma contract_all a n : forall Φ φ, repeat (!a) (S n) ++ Φ ⊢ φ -> !a :: Φ ⊢ φ.
  Proof. induction n; intros Φ φ H; [easy|]. apply by_cont, IHn. from H. Qed.

  Lemma power_left a n : forall Φ φ, repeat a (S n) ++ Φ ⊢ φ -> copies a (S n) :: Φ ⊢ φ.
  Proof.
    induction n; intros Φ φ H; [easy|]. rewrite copies_more by easy. apply by_tensor_left.
    as_if (copies a (S n) :: a :: Φ). apply IHn. from H.
  Qed.

  Lemma power_split a b σ n : allocation σ = true ->
    forall Φ, copies a (S n) ⊸⊸ copies b (S n) :: Φ ⊢ σ -> repeat (a ⊸⊸ b) (S n) ++ Φ ⊢ σ.
  Proof.
    intro. induction n; intros Φ P; [easy|]. as_if (repeat (a ⊸⊸ b) (S n) ++ a ⊸⊸ b :: Φ). apply IHn.
    as_if (a ⊸⊸ b :: copies a (S n) ⊸⊸ copies b (S n) :: Φ). now apply by_split.
  Qed.

  Lemma power_right Φ Ψ a m n : Φ ⊢ a -> Ψ ⊢ copies a (S m) -> times n Φ ++ Ψ ⊢ copies a (n + S m).
  Proof.
    intros P Q. induction n; [easy|]. cbn [plus]. rewrite copies_more by lia.
    as_if (Φ ++ times n Φ ++ Ψ). now apply by_tensor_right.
  Qed.

  Lemma cycle σ R n : debts = true -> allocation σ = true -> σ :: R ⊢ σ ->
    forall Φ φ, σ :: Φ ⊢ φ -> σ :: times n R ++ Φ ⊢ φ.
  Proof.
    intros D A P Φ φ Q. induction n; [easy|]. as_if ((σ :: R) ++ times n R ++ Φ). now apply (by_cut σ).
  Qed.

  Lemma all_allocations Γ : forallb (fun '(t, _) => is_allocation t) Γ = true -> forallb allocation (listed Γ) = true.
  Proof.
    induction Γ as [|[t n]]; [easy|]. simpl. rewrite forallb_app, !andb_true_iff. intros [A ?]. split; auto.
    apply forallb_forall. intros x I. apply repeat_spec in I as ->. now apply is_allocation_sound.
  Qed.

  Ltac conditions :=
    unfold only in *;
    repeat match goal with
    | H : (if ?c then _ else None) = Some _ |- _ => destruct c eqn:?; [|easy]
    | H : _ && _ = true |- _ => apply andb_true_iff in H as [? ?]
    | H : (0 <? _)%N = true |- _ => apply N.ltb_lt in H
    | H : is_allocation _ = true |- _ => apply is_allocation_sound in H
    end.

  Ltac written_out := cbn [one listed app meaning]; change (N.to_nat 1) with 1; cbn [repeat app]; rewrite ?tensor_means, ?app_nil_r.

  Definition may_open (s : step) : Prop :=
    match s with
    | SForallLeft xs a agents _ => forall θ Φ φ,
        instance range xs agents (meaning a) = Some θ -> θ :: Φ ⊢ φ -> Forall xs (meaning a) :: Φ ⊢ φ
    | _ => True
    end.

  Lemma left_rule_sound s j j' : may_open s -> left_rule s j = Some j' -> holds j -> holds j'.
  Proof.
    intros O E H. destruct s; try easy; cbn [left_rule] in E; conditions;
      try (apply (replace_sound _ _ _ _ _ E H); intro Φ; written_out).
    - apply by_unit_left.
    - apply by_tensor_left.
    - injection E as <-. destruct (same_term _ _) as [<-|]; [|easy]. apply by_transfer_left; auto using all_allocations.
    - now apply by_split.
    - rewrite N2Nat.inj_succ. apply contract_all.
    - apply by_weak.
    - apply by_bang_left.
    - apply O. unfold instance. rewrite instantiate_means, <- permits_means.
      destruct (Nat.eqb _ _), (forallb _ agents), (permits _ _); easy.
    - destruct first; [apply by_choice_left_1 | apply by_choice_left_2].
    - unfold power. destruct (N.to_nat m) eqn:?; [lia|]. apply power_left.
    - injection E as <-. unfold holds in *. cbn [fst snd meaning]. unfold power.
      destruct (N.to_nat n) as [|k] eqn:K; [lia|]. replace (S k) with (k + 1) by lia.
      eapply by_reorder; [apply (power_right _ _ _ 0 k H H)|]. intro. tally. lia.
    - unfold power. destruct (N.to_nat n) eqn:?; [lia|]. now apply power_split.
  Qed.

  Definition binary_rule (s : step) (first j : judgment) : option judgment :=
    let '(Γ, a) := first in
    match s with
    | STensorRight n =>
        Some (scale n Γ ++ fst j, if (0 <? run a (snd j))%N then TPower a (n + run a (snd j)) else N.iter n (TTensor a) (snd j))
    | SCut n => only (debts && is_allocation a) (replace n (one a) Γ j)
    | SCycle n =>
        match less (one a) Γ with
        | Some R => only (debts && is_allocation a) (replace 1 (one a) (one a ++ scale n R) j)
        | None => None
        end
    | SArrange => only (is_allocation a && is_allocation (snd j) && states j (one a) (snd j)) (Some (Γ, snd j))
    | _ => None
    end.

  Lemma tensors_sound Γ a j n : holds (Γ, a) -> holds j -> (0 < run a (snd j))%N ->
    holds (scale n Γ ++ fst j, TPower a (n + run a (snd j))).
  Proof.
    unfold holds. cbn [fst snd meaning]. intros P Q R. rewrite (run_means a) in Q by lia. unfold power in *.
    rewrite N2Nat.inj_add. destruct (N.to_nat (run a (snd j))) eqn:?; [lia|]. from (power_right _ _ _ _ (N.to_nat n) P Q).
  Qed.

  Lemma factors_sound Γ a j n : holds (Γ, a) -> holds j -> holds (scale n Γ ++ fst j, N.iter n (TTensor a) (snd j)).
  Proof.
    unfold holds. cbn [fst snd]. intros P Q. induction n as [|n IH] using N.peano_ind; [from Q|].
    rewrite N.iter_succ. from (by_tensor_right _ _ _ _ P IH).
  Qed.

  Lemma binary_rule_sound s first j j' : binary_rule s first j = Some j' -> holds first -> holds j -> holds j'.
  Proof.
    destruct first as [Γ a]. intros E P Q. destruct s; try easy; cbn [binary_rule] in E.
    - injection E as <-. destruct (N.ltb_spec 0 (run a (snd j))); [now apply tensors_sound | now apply factors_sound].
    - conditions. apply (replace_sound _ _ _ _ _ E Q). intro Φ. written_out. now apply by_cut.
    - destruct (less _ _) as [R|] eqn:L; [|easy]. conditions. apply (replace_sound _ _ _ _ _ E Q). intro Φ. written_out. intro S.
      as_if (meaning a :: times (N.to_nat n) (listed R) ++ Φ). apply cycle; auto.
      eapply by_reorder; [exact P|]. intro x. cbn [fst]. rewrite (count_less x _ _ _ L). unfold one. tally. lia.
    - conditions. injection E as <-. apply (by_arrange (meaning a)); try easy. now apply (states_sound j (one a)).
  Qed.

  (** Replaces the premises of a step, the first on top, by its conclusion. *)
  Definition apply_step (s : step) (proved : list judgment) : option (list judgment) :=
    let above rest := option_map (fun j => j :: rest) in
    match s, proved with
    | SAx a, _ => Some ((one a, a) :: proved)
    | SUnitRight, _ => Some (([], TOne) :: proved)
    | SAssumed i, _ => above proved (option_map (fun '(hyps, goal) => (flat_map one hyps, goal)) (nth_error assumed i))
    | SContractLeft a b, first :: second :: j :: rest =>
        above rest (only (is_allocation (snd j) && states first (one a) b && states second (one b) a) (replace 1 (one b)
          (one (TContract a b)) j))
    | (STensorRight _ | SCut _ | SCycle _ | SArrange), first :: j :: rest => above rest (binary_rule s first j)
    | _, j :: rest => above rest (left_rule s j)
    | _, _ => None
    end.

  Lemma listed_once hyps : listed (flat_map one hyps) = map meaning hyps.
  Proof. induction hyps; [easy | simpl; now f_equal]. Qed.

  Hypothesis assumed_hold : forall hyps goal, In (hyps, goal) assumed -> map meaning hyps ⊢ meaning goal.

  Lemma apply_step_sound s proved proved' : may_open s -> apply_step s proved = Some proved' -> List.Forall holds proved ->
    List.Forall holds proved'.
  Proof.
    assert (forall o rest, option_map (fun j => j :: rest) o = Some proved' ->
      List.Forall holds rest -> (forall j, o = Some j -> holds j) -> List.Forall holds proved') as above.
    { intros [j|] rest [= <-]; auto. }
    intros O E H. destruct s; cbn [apply_step] in E;
      try (injection E as <-; constructor; [exact (by_ax _) || exact by_unit_right | easy]; fail);
      try (destruct H; [easy|]; apply (above _ _ E); eauto using left_rule_sound; fail);
      try (destruct H as [|? ? ? [|]]; try easy; apply (above _ _ E); eauto using binary_rule_sound; fail).
    - destruct H as [|first ? P [|second ? Q [|j ? R]]]; try easy. apply (above _ _ E); [easy|]. intros j' F. conditions.
      apply (replace_sound _ _ _ _ _ F R). intro Φ. written_out.
      apply by_contract_left; [easy | apply (states_sound first (one a)) | apply (states_sound second (one b))]; easy.
    - apply (above _ _ E H). destruct (nth_error _ _) as [[hyps goal]|] eqn:I; [|easy]. intros ? [= <-].
      unfold holds. cbn [fst snd]. rewrite listed_once. eauto using nth_error_In.
  Qed.

  Fixpoint derive (steps : list step) : option (list judgment) :=
    match steps with
    | [] => Some []
    | s :: rest => match derive rest with Some proved => apply_step s proved | None => None end
    end.

  Definition check (hyps : list term) (goal : term) (steps : list step) : bool :=
    match derive steps with Some [j] => states j (flat_map one hyps) goal | _ => false end.

  Lemma check_sound hyps goal steps : List.Forall may_open steps -> check hyps goal steps = true -> map meaning hyps ⊢ meaning goal.
  Proof.
    intro O. assert (forall proved, derive steps = Some proved -> List.Forall holds proved) as sound.
    { induction O as [|s steps ? _ IH]; simpl; intros proved E; [now injection E as <-|].
      destruct (derive steps); [|easy]. eauto using apply_step_sound. }
    unfold check. destruct (derive steps) as [[|j [|]]|]; try easy. intro E. rewrite <- listed_once.
    apply (states_sound j); [easy|]. now apply (Forall_inv (sound _ eq_refl)).
  Qed.
End Checker.

Theorem checked debts range hyps goal steps : check debts range [] hyps goal steps = true ->
  proves debts range (map meaning hyps) (meaning goal).
Proof.
  apply (@check_sound _ _ _ _ (proves_obeys debts range)); [easy|].
  apply Forall_forall. intros [] _; cbn; eauto using ForallLeft.
Qed.
